"""A plain model of the rules in docs/state.md. It shares no code with the integration.

The model takes the acts in the order of their starts, and keeps for each thing the set
of values that it may have in the end. An act that surely landed leaves one value. One
that failed, was cancelled, or met the remote adds its value to those that were possible.
"""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

from .histories import PICTURE_JOBS, REFRESH_SECONDS

SCENES = ("apply", "stored", "created", "wrapped", "restore")
CALLS = (*SCENES, "call", "area", "toggle", "steps")
SWEEPS = ("check", *PICTURE_JOBS)
PLAYER = ("power", "source", "volume", "mute")
KEY_ERRORS = ("input_player_", "no_input_player", "player_is_broken", "display_off")
FACTORY = {"volume": 10, "mute": False}
# A command that is on its way when its caller goes can take this long to land.
IN_FLIGHT = 8
# Power calls may return early, and so does a scene of which every call is skipped.
IN_THE_BACKGROUND = 70
# The remote can go unnoticed for this long, and a refresh can take as long to end.
UNNOTICED = 30
# A snapshot need not ask again for what was read within so many seconds.
FRESH = 0.25
# So many lost replies cannot be told from a standby, which ends a mute.
LIKE_STANDBY = 5
# A reading can be on its way for so long, and for longer if replies are lost.
READING = 3
SKIP_TURNS = 4


class Model:
    """Says which rules a record breaks."""

    def __init__(self, family, record):
        self.family, self.record = family, record
        self.acts = [*map(self.for_the_display, record.acts)]
        self.acts = [act for act in self.acts if act.outcome != "unheard"]
        self.ignored = ("volume", "mute") if record.has_amplifier else ()
        self.possible = {key: {value} for key, value in record.first.items()}
        self.anything = {
            "power": {True, False},
            "source": set(family.inputs),
            "volume": set(range(family.loudest + 1)),
            "mute": {True, False},
            **{key: set(states) for key, states in family.pictures.items()},
        }
        # A licence says what may be changed, to which values, and from when until when.
        self.licences = []
        # Each call is listed with the values that it may set.
        self.asked = []
        self.snapshot = None
        self.broken = []

    def for_the_display(self, act):
        """A receiver may fail the call that is for it, and must never fail the rest."""
        has_sound = (
            act.wants.keys() & {"volume", "mute", "steps"} or act.kind == "restore"
        )
        is_the_receivers = act.outcome.startswith(
            ("volume_player_", "player_is_broken")
        )
        return replace(act, outcome="done") if has_sound and is_the_receivers else act

    def verdict(self):
        for act in self.acts:
            self.judge_outcome(act)
            getattr(self, f"after_{act.kind}", self.after_call)(act)
        record = self.record
        for at, key, value in record.changes:
            if key not in self.ignored and not any(
                key == allowed and value in values and start <= at <= end
                for allowed, values, start, end in self.licences
            ):
                self.broken.append(f"nobody asked for {key} = {value} at {at:.2f}")
        for key, value in record.real.items():
            if (
                key not in self.ignored
                and value not in self.possible[key]
                and (key != "screen" or record.real["power"])
            ):
                self.broken.append(f"{key} ends as {value}, not {self.possible[key]}")
        self.judge_what_is_shown()
        self.judge_what_appears()
        self.judge_what_jobs_show()
        self.judge_the_copies()
        self.judge_the_film()
        return self.broken

    # What else was going on.

    def others(self, act, kinds, key=None, before=0, after=0):
        """Return the other acts of some kinds that overlap one, or nearly do."""
        return [
            each
            for each in self.acts
            if each is not act
            and each.kind in kinds
            and (key is None or key in each.wants or each.kind in ("restore", "toggle"))
            and each.start <= self.end_of(act) + after
            and self.end_of(each) >= act.start - before
        ]

    def end_of(self, act):
        if act.kind == "refresh":
            return act.end + REFRESH_SECONDS
        return act.end + IN_FLIGHT * (act.outcome != "done")

    def is_skipped(self, act):
        """Return whether Home Assistant may not have waited for a scene's settings."""
        # Home Assistant compares a few turns of the loop after the scene has begun.
        until = act.start + SKIP_TURNS * self.record.turn
        screens = [s for at, s in self.record.screens if act.start < at <= until]
        alike = any(
            shown.get(key) == value
            for shown in (act.shown, *screens)
            for key, value in act.wants.items()
        )
        return act.kind in SCENES and "power" not in act.wants and alike

    def lost_replies(self, act, after=0):
        times = self.record.lost_replies
        return any(act.start - 12 <= at <= act.end + after for at in times)

    def meets_standby(self, act):
        """Return whether anyone may have turned the display off during an act."""
        return any(
            each.wants.get("power") is not True
            for each in self.others(act, CALLS, "power", after=0.1)
        ) or any(
            self.end_of(each) < act.end + 1
            for each in self.others(act, ["refresh"], before=UNNOTICED)
        )

    def remote_power(self, act):
        return self.others(act, ["remote"], "power", before=UNNOTICED, after=UNNOTICED)

    def is_sure(self, act):
        """Return whether a call's success proves that its settings have landed."""
        if act.outcome != "done" or self.is_skipped(act) or self.meets_standby(act):
            return False
        if self.others(act, ["reload"]):
            return False
        may_be_off = False in self.possible["power"] or self.remote_power(act)
        return self.family.acknowledges or not may_be_off

    def judge_outcome(self, act):
        if act.kind == "key" and act.outcome.startswith(KEY_ERRORS):
            return
        may_be_off = False in self.possible["power"] and not act.wants.get("power")
        unsteady = may_be_off or self.meets_standby(act) or self.remote_power(act)
        other_input = self.others(act, ["remote"], "source", before=UNNOTICED) or any(
            each.outcome != "done" for each in self.others(act, CALLS, "source")
        )
        refresh = self.others(act, ["refresh"], before=UNNOTICED)
        # A job that was stopped or cancelled still has its way back to make.
        job = refresh or self.others(
            act,
            SWEEPS,
            before=UNNOTICED * bool(self.others(act, ["cancel"], before=UNNOTICED)),
        )
        in_the_way = self.others(act, (*CALLS, "reload"), before=0.1) or refresh
        by_remote = self.others(act, ["remote"], "source", before=READING)
        stopped = in_the_way or by_remote or unsteady or self.lost_replies(act)
        excuses = {
            "done": True,
            "cancelled": True,
            "closed": self.others(act, ["reload"]),
            # Our own actions say this where Home Assistant's skip the display.
            "unavailable": self.others(act, ["reload"]),
            "display_off": unsteady or self.lost_replies(act),
            "no_reply": unsteady or self.lost_replies(act),
            "refused": unsteady,
            # Home Assistant says this of a universal player whose display has gone off.
            "service_not_supported": act.kind == "wrapped" and unsteady,
            "wrong_input": other_input or unsteady or act.kind == "restore",
            "refresh_gave_way": self.others(act, CALLS),
            "busy": act.kind in SWEEPS and job,
            "busy_refreshing": act.kind in SWEEPS and refresh,
            **{
                f"pictures_{verb}_stopped": stopped
                for verb in ("save", "compare", "restore")
            },
            "pictures_gave_way": stopped,
            "pictures_not_put_back": unsteady,
            "pictures_not_saved": not any(
                each.kind == "save" and each.outcome == "done" and each.end <= act.start
                for each in self.acts
            ),
            "pictures_input_unknown": self.unknown("source", act.end)
            or self.lost_replies(act),
            "pictures_partly_restored": self.others(act, ["remote"]),
            "check_cut_short": unsteady or self.lost_replies(act),
            "check_not_put_back": unsteady,
            "check_found_nothing": unsteady,
            "check_input_unknown": unsteady or self.lost_replies(act),
        }
        kind = "refused" if act.outcome.startswith("refused") else act.outcome
        if not excuses.get(kind):
            self.broken.append(f"{act.kind} at {act.start:.2f} ends in {act.outcome}")

    # What each act does.

    def allow(self, act, key, values, *, sure=False, longer=0):
        self.licences.append((key, values, act.start, self.end_of(act) + 0.1 + longer))
        self.asked.append((act, key, values))
        self.possible[key] = set(values) if sure else self.possible[key] | values
        ends_mute = key in self.family.unmutes and (key != "power" or False in values)
        if ends_mute:
            waiting_mute = self.others(act, CALLS, "mute", before=0.1)
            sure = sure and key != "power" and not waiting_mute
            self.allow(act, "mute", {False}, sure=sure, longer=longer)

    def after_call(self, act):
        if act.kind in CALLS:
            self.land(act, {key: {value} for key, value in act.wants.items()})

    def land(self, act, wanted, unsure=()):
        if power := wanted.get("power"):
            # The power is decided by the later call, and is never just dropped.
            sure = act.outcome == "done" and "power" not in unsure
            sure &= not (self.others(act, ["reload"]) or self.remote_power(act))
            sure &= not (self.family.data and self.others(act, ["refresh"], before=8))
            self.allow(act, "power", power, sure=sure, longer=IN_THE_BACKGROUND)
            if power == {False}:
                return
        sure = self.is_sure(act) and (not power or power == {True})
        longer = IN_THE_BACKGROUND * self.is_skipped(act)
        if "source" in wanted:
            self.watch(act)
        for key in PLAYER[1:]:
            if key in wanted:
                self.allow(act, key, wanted[key], sure=sure and key not in unsure)
        sources = wanted.get("source")
        switches = self.others(act, (*CALLS, "remote"), "source", after=longer)
        later = [each for each in switches if each.start >= act.start]
        if sources is None:
            sources = self.possible["source"] | self.watched(act)
            sources = set(self.family.inputs) if later else sources
        if any(
            each.kind == "remote" for each in self.others(act, ["remote"], "source")
        ):
            sources = set(self.family.inputs)  # No request can rule out that race.
        if "source" not in self.family.readable and self.unknown("source", act.end):
            sources = set(self.family.inputs)
        alone = len(sources) == 1 and not later
        for key in self.family.pictures.keys() & wanted.keys():
            for source in sources & self.family.inputs.keys():
                is_sure = sure and alone and key not in unsure
                self.allow(act, (key, source), wanted[key], sure=is_sure, longer=longer)

    def watched(self, act):
        """Return the input that an act began on, unless a job was only passing it."""
        return (
            set()
            if self.others(replace(act, end=act.start, outcome="done"), PICTURE_JOBS)
            else {act.real["source"]}
        )

    def watch(self, act):
        """Choosing an input takes the display over from a refresh."""
        for refresh in self.others(act, ["refresh"], before=UNNOTICED):
            running = refresh.outcome == "done" and act.start > refresh.end
            sure = running and act.start < self.end_of(refresh) and self.is_sure(act)
            sure &= not self.remote_power(act) and act.real["power"]
            sure &= not self.others(refresh, (*CALLS, "reload"), "power")
            self.possible["power"] = {True} if sure else self.possible["power"] | {True}

    def unknown(self, key, until):
        """Return whether something has changed a value behind Home Assistant's back."""
        causes = {key, *(self.family.unmutes if key == "mute" else ())}
        return any(
            each.start <= until
            and (
                causes & ({"power"} if each.kind == "toggle" else each.wants.keys())
                or each.kind in ("restore", "steps", *SWEEPS)
            )
            and (
                each.kind == "remote"
                or each.outcome != "done"
                or (not self.family.acknowledges and not each.real["power"])
                or self.others(each, ["reload"])
            )
            for each in self.acts
        )

    def after_toggle(self, act):
        power = {not each for each in self.possible["power"]}
        if self.others(act, ["refresh"], before=UNNOTICED) or self.remote_power(act):
            power = {True, False}
        if self.lost_replies(act) or any(
            each.outcome != "done" for each in self.others(act, CALLS, "power")
        ):
            power = {True, False}
        self.land(act, {"power": power})

    def after_steps(self, act):
        levels = {level + act.wants["steps"] for level in self.possible["volume"]}
        stale = self.others(act, ["remote"], "volume", before=UNNOTICED)
        if "volume" not in self.family.readable:
            stale = self.unknown("volume", act.end)
        unsure = len(self.others(act, ["steps"])) >= 5
        if stale or self.lost_replies(act):
            levels = self.anything["volume"]
        self.allow(act, "volume", levels, sure=self.is_sure(act) and not unsure)

    def after_remote(self, act):
        ((key, value),) = act.wants.items()
        key = key if key in PLAYER else (key, act.real["source"])
        changed = {
            key: value,
            **({"mute": False} if key in self.family.unmutes else {}),
        }
        busy = self.others(act, [*SWEEPS, "refresh"], before=UNNOTICED)
        for each, new in changed.items():
            waiting = [
                values
                for call, asked, values in self.asked
                if asked == each
                and act.start
                <= self.end_of(call)
                + 0.1
                + IN_THE_BACKGROUND * (each == "power" or self.is_skipped(call))
            ]
            if busy or each != key:
                waiting.append(self.possible[each])
            self.possible[each] = {new}.union(*waiting)

    def after_check(self, act):
        everywhere = {each[1] for each in self.possible if isinstance(each, tuple)}
        end = act.end + UNNOTICED * (act.outcome != "done")
        self.licences.append(("source", everywhere, act.start, end))
        self.licences.append(("mute", {True, False}, act.start, end))
        if self.remote_power(act) or act.outcome.endswith("not_put_back"):
            self.possible["source"], self.possible["mute"] = everywhere, {True, False}
        if "source" not in self.family.readable and self.unknown("source", act.end):
            self.possible["source"] = everywhere
        if "mute" not in self.family.readable and self.unknown("mute", act.end):
            self.possible["mute"] = {True, False}

    after_save = after_compare = after_check

    def after_put_back(self, act):
        self.after_check(act)
        copies = [each["latest"] for _, each in self.record.copies if "latest" in each]
        is_alone = act.outcome == "done" and not self.others(
            act, (*CALLS, "remote", "save")
        )
        held = [
            each["latest"]
            for at, each in self.record.copies
            if at <= act.start and "latest" in each
        ]
        for place in {place for copy in copies for place in copy}:
            if is_alone and held and place in held[-1]:
                self.allow(act, place, {held[-1][place]}, sure=True)
            else:
                self.allow(
                    act, place, {copy[place] for copy in copies if place in copy}
                )

    def after_ask(self, act):
        """An answer is about an input that someone has chosen, never a job's."""
        key = act.wants["about"]
        if (
            act.answer is None
            or self.is_stranded
            or "source" not in self.family.readable
        ):
            return
        inputs = self.chosen_inputs(act.end)
        true = (
            inputs
            if key == "source"
            else {
                real[key, each]
                for at, real in self.record.truth
                if at <= act.end
                for each in inputs
            }
        )
        if act.answer not in true and (
            self.family.acknowledges or not self.others(act, CALLS, before=UNNOTICED)
        ):
            self.broken.append(f"{key} is said to be {act.answer} at {act.end:.2f}")

    def after_refresh(self, act):
        end = act.end + REFRESH_SECONDS + IN_THE_BACKGROUND
        self.licences.append(("screen", {"white", "picture"}, act.start, end))
        self.licences.append(("power", {True}, act.start, end))
        calls = self.others(act, CALLS, "power", before=0.1)
        disturbed = self.remote_power(act) or self.lost_replies(act) or calls
        if disturbed or act.outcome != "done" or self.others(act, CALLS, "source"):
            self.possible["power"] = self.possible["power"] | {True}
        if disturbed:
            self.possible["power"] = {True, False}
        if False in self.possible["power"] or not act.real["power"]:
            self.licences.append(("power", {False}, act.start, end))
            if "power" in self.family.unmutes:
                self.allow(act, "mute", {False}, longer=IN_THE_BACKGROUND)

    def after_snapshot(self, act):
        """Note the values that a snapshot may hold: one, unless much was going on."""
        # A snapshot is read when its turn comes, which can take as long as a check.
        read = replace(act, end=act.end + UNNOTICED)
        remote = self.others(read, ["remote"], before=FRESH)
        held = {key: set(values) for key, values in self.possible.items()}
        for key, value in act.real.items():
            is_passing = key in ("source", "mute") and not self.watched(act)
            if not (is_passing or (key == "power" and self.others(act, ["refresh"]))):
                held[key].add(value)
        disturbed = self.others(
            act, (*CALLS, "check", "put_back"), before=0.1
        ) or self.others(read, ["reload"])
        if self.lost_replies(read) or self.remote_power(act) or disturbed or remote:
            for key, values in held.items():
                values.update(
                    self.anything.get(key[0] if key[0] in self.anything else key, ())
                )
        self.snapshot = act, held

    def after_restore(self, act):
        if not self.snapshot:
            return
        taken, held = self.snapshot
        since = [
            (call, key)
            for call, key, _ in self.asked
            if self.end_of(call) >= taken.start
        ]
        touched = {key if key in PLAYER else key[0] for _, key in since}
        if self.others(
            replace(taken, end=act.end), ["refresh", *SWEEPS], before=UNNOTICED
        ):
            touched |= {"power", "mute"}
        wanted, unsure = {}, set()
        for key in (*PLAYER, *self.family.pictures):
            places = [key] if key in PLAYER else [(key, s) for s in held["source"]]
            values = set().union(*(held[place] for place in places))
            hidden = key == "volume" and self.family.unmutes and True in held["mute"]
            if key in self.family.readable and not hidden and len(values) == 1:
                wanted[key] = values
            elif key in touched or key in self.family.readable or key == "mute":
                # What is restored is then what was believed, which need not be true.
                believed = {taken.shown[key], FACTORY.get(key)} - {None}
                wanted[key] = values | believed
                sure = key in PLAYER and len(wanted[key]) == 1 and key in touched
                # Steps from a level that was never known cannot be undone.
                sure &= key != "volume" or any(
                    "volume" in each.wants and each.end <= taken.start
                    for each in self.acts
                )
                if not sure or self.unknown(key, act.end):
                    unsure.add(key)
                if key not in self.family.readable and self.unknown(key, act.end):
                    wanted[key] = self.anything[key]
        if held["power"] == {False} and "power" not in wanted:
            return
        self.land(act, wanted, unsure)

    def knows_volume(self):
        """Return whether the volume can be read, or Home Assistant has set a level."""
        levels = {act.wants.get("volume") for act in self.acts if act.kind in CALLS}
        return "volume" in self.family.readable or any(
            key == "volume" and value in levels for _, key, value in self.record.changes
        )

    def judge_what_is_shown(self):
        family, real = self.family, self.record.real
        for key, shown in self.record.shown.items():
            if key in self.ignored:
                continue
            true = real[key if key in PLAYER else (key, real["source"])]
            hidden = key == "volume" and real["mute"] and family.unmutes
            # In standby only the power can be read.
            is_polled = key in family.readable & family.polled and not hidden
            is_polled &= real["power"] or key == "power"
            causes = (key, "source", "power") if key not in PLAYER else (key, "power")
            unknown = any(self.unknown(each, float("inf")) for each in causes)
            if key == "mute" and "power" in family.unmutes:
                unknown |= len(self.record.lost_replies) >= LIKE_STANDBY
            if key == "volume" and shown == FACTORY[key] and not self.knows_volume():
                continue  # The factory's level stands for "unknown", since voice needs one.
            if shown not in (true, None) and (is_polled or not unknown):
                self.broken.append(f"{key} is shown as {shown}, and is {true}")

    def judge_what_appears(self):
        """No input or picture value appears that the display had left, if it can tell."""
        askable = self.family.readable & {"source", *self.family.pictures}
        for (_, before), (at, shown) in pairwise(self.record.screens):
            # With a new input or a power-on, the picture on show is a claim about it.
            anew = any(shown[key] != before[key] for key in ("power", "source"))
            for key in askable if shown["power"] else ():
                value, source = shown[key], shown["source"]
                if value is None or not (anew or value != before[key]):
                    continue
                if not self.was_true(key, value, source, at):
                    self.broken.append(f"{key} appears as {value} at {at:.2f}")

    @property
    def is_stranded(self):
        """Whether a job may have been kept from returning, which is then shown."""
        return any(
            act.outcome.endswith("not_put_back") or self.remote_power(act)
            for act in self.acts
            if act.kind in SWEEPS
        )

    def chosen_inputs(self, until):
        """Return the first input, and all that anyone has chosen by some time."""
        chosen = (act.wants.get("source") for act in self.acts if act.start <= until)
        return {self.record.first["source"], *chosen} - {None}

    def judge_what_jobs_show(self):
        """What is shown is as if no job had run."""
        for at, shown in self.record.screens if not self.is_stranded else ():
            if shown["source"] not in (*self.chosen_inputs(at), None):
                self.broken.append(f"{shown['source']} is shown at {at:.2f}, unchosen")
        for act in self.acts:
            active = (*CALLS, "remote", "reload", "refresh", "lose", "put_back")
            is_alone = not self.others(
                act, active, before=IN_THE_BACKGROUND, after=UNNOTICED
            )
            if (
                act.kind not in SWEEPS
                or not is_alone
                or not act.shown["power"]
                or self.lost_replies(act, UNNOTICED)
            ):
                continue
            keys = {*(PLAYER if act.kind == "put_back" else act.shown)} - {
                *self.ignored
            }
            for at, shown in self.record.screens:
                changed = [k for k in keys if act.shown[k] not in (shown[k], None)]
                if changed and act.start <= at <= act.end + UNNOTICED:
                    self.broken.append(
                        f"{act.kind} shows another {changed} at {at:.2f}"
                    )

    def judge_the_film(self):
        """The box hears only keys that were pressed, and what a snapshot undoes of them."""
        pressed = [act.wants["key"] for act in self.acts if act.kind == "key"]
        undone = sum(act.kind == "restore" for act in self.acts) * bool(pressed)
        extra = Counter(self.record.box_heard) - Counter(pressed)
        if extra.total() > undone or extra.keys() - {"play", "pause"}:
            self.broken.append(f"the box is told {self.record.box_heard} unasked")

    def judge_the_copies(self):
        """No saved value is lost, and each is one that its own input has had."""
        for (_, before), (at, after) in pairwise([(0, {}), *self.record.copies]):
            earlier, latest = before.get("latest", {}), after.get("latest", {})
            for place, value in latest.items():
                is_read = place[0] in self.family.readable
                had = {real[place] for when, real in self.record.truth if when <= at}
                if value not in had and (is_read or not self.unknown("source", at)):
                    self.broken.append(
                        f"{place} is saved as {value}, which it never was"
                    )
            if lost := earlier.keys() - latest.keys():
                self.broken.append(f"the copy has lost {lost} at {at:.2f}")
            replaced = earlier.items() - latest.items()
            if after.get("previous") != (
                earlier if replaced else before.get("previous")
            ):
                self.broken.append(f"the previous copy is wrong at {at:.2f}")

    def was_true(self, key, value, source, at):
        """Return whether a value held while a reading or a command was on its way."""
        lost = any(at - 12 <= each <= at for each in self.record.lost_replies)
        since, states = at - READING - 12 * lost, []
        for changed_at, real in self.record.truth:
            if changed_at > at:
                break
            came_on = states and real["power"] and not states[-1]["power"]
            states = [real] if changed_at < since or came_on else [*states, real]
        if key == "source":
            held = {real[key] for real in states}
        else:
            inputs = {source, states[-1]["source"]} - {None}
            held = {real[key, each] for real in states for each in inputs}
        # A command that nothing acknowledges counts once it is written.
        written = not self.family.acknowledges and any(
            act.start <= at <= self.end_of(act) + IN_THE_BACKGROUND
            and key in (asked, asked[0])
            and value in values
            for act, asked, values in self.asked
        )
        return value in held or written
