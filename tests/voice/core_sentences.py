"""Random sentences from Home Assistant's own grammar, for a given home."""

from hassil.expression import (
    Alternative,
    ListReference,
    Permutation,
    RuleReference,
    TextChunk,
)
from hassil.intents import Intents, RangeSlotList, TextSlotList
from home_assistant_intents import get_intents


def core_sentences(language, names, areas, random, each, free_text):
    """Yield an intent and a sentence. `names` has each name's domain."""
    intents = Intents.from_dict(get_intents(language))

    def say(expression, block, fitting):
        def again(part):
            return say(part, block, fitting)

        match expression:
            case TextChunk():
                return expression.text
            case Alternative():
                return again(random.choice(expression.items))
            case Permutation():
                items = random.sample(expression.items, len(expression.items))
                return " ".join(map(again, items))
            case RuleReference():
                rules = intents.expansion_rules | block.expansion_rules
                return again(rules[expression.rule_name].expression)
            case ListReference(list_name="name"):
                return random.choice(fitting)
            case ListReference(list_name="area" | "floor"):
                return random.choice(areas)
            case ListReference():
                values = (intents.slot_lists | block.slot_lists).get(
                    expression.list_name
                )
                if isinstance(values, TextSlotList):
                    return again(random.choice(values.values).text_in)
                if isinstance(values, RangeSlotList):
                    return str(random.choice((1, 2, 3, 5, 10, 50)))
                return free_text()
        return "".join(map(again, expression.items))

    for intent in intents.intents.values():
        for block in intent.data:
            wanted = block.requires_context.get("domain")
            fitting = [
                n for n, domain in names.items() if not wanted or domain in wanted
            ]
            for sentence in block.sentences if fitting else ():
                for _ in range(each):
                    text = say(sentence.expression, block, fitting)
                    yield intent.name, " ".join(text.split())
