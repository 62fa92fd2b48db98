"""The entity ID suffixes of entities whose names differ from release 1.2.0.

Home Assistant derives an entity ID from the entity's translated name. These suffixes
give a new display the same IDs as one added with release 1.2.0, so that dashboards and
automations can be copied between them.
"""

_LANGUAGES = ("en", "de", "es", "fr", "nl")
_OBJECT_IDS = {
    "blue_bias": "white_balance_blue_shadows weissabgleich_blau_dunkel bal_blancos_corte_de_azul bal_des_blancs_seuil_bleu witbalans_blauw_donker",
    "blue_drive": "white_balance_blue_highlights weissabgleich_blau_hell bal_blancos_ganancia_de_azul bal_des_blancs_gain_bleu witbalans_blauw_licht",
    "color_tune_blue": "color_tuning_blue farbabgleich_blau matiz_del_azul nuance_du_bleu kleurafstelling_blauw",
    "color_tune_cyan": "color_tuning_cyan farbabgleich_cyan matiz_del_cian nuance_du_cyan kleurafstelling_cyaan",
    "color_tune_green": "color_tuning_green farbabgleich_grun matiz_del_verde nuance_du_vert kleurafstelling_groen",
    "color_tune_magenta": "color_tuning_magenta farbabgleich_magenta matiz_del_magenta nuance_du_magenta kleurafstelling_magenta",
    "color_tune_red": "color_tuning_red farbabgleich_rot matiz_del_rojo nuance_du_rouge kleurafstelling_rood",
    "color_tune_yellow": "color_tuning_yellow farbabgleich_gelb matiz_del_amarillo nuance_du_jaune kleurafstelling_geel",
    "green_bias": "white_balance_green_shadows weissabgleich_grun_dunkel bal_blancos_corte_de_verde bal_des_blancs_seuil_vert witbalans_groen_donker",
    "green_drive": "white_balance_green_highlights weissabgleich_grun_hell bal_blancos_ganancia_de_verde bal_des_blancs_gain_vert witbalans_groen_licht",
    "input_1_volume": "input_1_volume_trim pegelanpassung_input_1 ajuste_de_volumen_de_input_1 correction_du_volume_input_1 volumecorrectie_input_1",
    "input_2_volume": "input_2_volume_trim pegelanpassung_input_2 ajuste_de_volumen_de_input_2 correction_du_volume_input_2 volumecorrectie_input_2",
    "input_3_volume": "input_3_volume_trim pegelanpassung_input_3 ajuste_de_volumen_de_input_3 correction_du_volume_input_3 volumecorrectie_input_3",
    "input_4_volume": "input_4_volume_trim pegelanpassung_input_4 ajuste_de_volumen_de_input_4 correction_du_volume_input_4 volumecorrectie_input_4",
    "input_5_volume": "input_5_volume_trim pegelanpassung_input_5 ajuste_de_volumen_de_input_5 correction_du_volume_input_5 volumecorrectie_input_5",
    "red_bias": "white_balance_red_shadows weissabgleich_rot_dunkel bal_blancos_corte_de_rojo bal_des_blancs_seuil_rouge witbalans_rood_donker",
    "red_drive": "white_balance_red_highlights weissabgleich_rot_hell bal_blancos_ganancia_de_rojo bal_des_blancs_gain_rouge witbalans_rood_licht",
    "side_mask_blue": "side_bar_blue seitenbalken_blau bandas_laterales_azul bandes_laterales_bleu zijbalken_blauw",
    "side_mask_green": "side_bar_green seitenbalken_grun bandas_laterales_verde bandes_laterales_vert zijbalken_groen",
    "side_mask_red": "side_bar_red seitenbalken_rot bandas_laterales_rojo bandes_laterales_rouge zijbalken_rood",
}


def released_object_id(key: str, language: str) -> str | None:
    """Return a renamed entity's ID suffix, in English for an unlisted language."""
    ids = dict(zip(_LANGUAGES, _OBJECT_IDS.get(key, "").split(), strict=False))
    return ids.get(language, ids.get("en"))
