"""The trade's long headers and symbols. They yield to a column with an input's own name."""

from itertools import product


def _phrases(*parts: str) -> list[str]:
    """Every way to take one word from each part; "-" is no word."""
    choices = product(*(part.split() for part in parts))
    return ["_".join(word for word in words if word != "-") for words in choices]


_TAB = "flap flaps tab tabs trim_tab trim_tabs trimtab trim_flap"
_CENTRE = "centre_of_gravity center_of_gravity cg cog"
_DRAFT = "draft draught"

SPELLINGS: dict[str, list[str]] = {
    "mass": _phrases("- total boat craft loaded full_load", "mass displacement displ"),
    "weight": _phrases("- total boat craft gross loaded all_up", "weight wt"),
    "beam": [
        *_phrases("- max maximum mean average", "chine_beam chine_width planing_beam"),
        *_phrases("beam breadth", "at_chine at_chines over_chines between_chines chine"),
        *_phrases("b_px b_c bc b_chine"),
    ],
    "deadrise": [
        *_phrases("deadrise deadrise_angle dead_rise beta β", "at_transom transom at_stern aft t"),
        *_phrases("transom", "deadrise deadrise_angle"),
        "angle_of_deadrise",
    ],
    "lcg": [*_phrases("longitudinal", _CENTRE), "l_cg", "x_cg", "x_g", "l_c_g"],
    "vcg": [
        *_phrases("vertical", _CENTRE),
        *_phrases("vcg kg cg", "above_keel from_keel above_baseline above_base"),
        *_phrases("v_cg z_cg z_g cg_height v_c_g"),
    ],
    "length": _phrases("l_oa length_overall length_over_all overall_length boat_length l_o_a"),
    "waterline_length": _phrases("l_wl length_waterline length_on_waterline length_of_waterline"),
    "waterline_beam": _phrases("b_wl beam_waterline beam_on_waterline beam_at_waterline"),
    "rest_draft": [*_phrases("static", _DRAFT), *_phrases(_DRAFT, "at_rest")],
    "entrance_angle": _phrases("i_e half_angle_of_entrance half_entrance_angle"),
    "block_coefficient": ["c_b"],
    "thrust_angle": _phrases("shaft_inclination thrust_line_angle thrust_inclination"),
    "flap_angle": _phrases(_TAB, "angle deflection deflection_angle"),
    "flap_chord": _phrases(_TAB, "chord chord_length"),
    "flap_span": _phrases("- total", _TAB, "span width"),
    "gyradius": _phrases("- pitch", "radius_of_gyration gyradius k_yy kyy"),
    "roughness": _phrases("hull mean surface", "roughness"),
    "gap": _phrases("tunnel_width hull_gap gap_between_hulls"),
    "air_area": _phrases("windage_area front_area"),
    "power": _phrases("engine shaft installed total brake", "power"),
    "efficiency": _phrases("propulsive overall overall_propulsive", "efficiency coefficient"),
    "temperature": _phrases("water", "temp temperature"),
    "wave_height": _phrases("significant_wave_height h_s h1_3 h_1_3"),
    "speed": _phrases("ship_speed vessel_speed design_speed carriage_speed v_s vs v_m vm")
    + _phrases("service towing tow", "speed"),
    "allowance": _phrases("correlation roughness", "allowance"),
    "resistance": _phrases("r_t r_tm rtm r_total model_resistance total_drag measured_resistance")
    + _phrases("tow towing", "force"),
    "keel_length": _phrases("keel_wetted_length wetted_keel"),
    "chine_length": _phrases("chine_wetted_length wetted_chine"),
    "model_temperature": _phrases("- tank model", "temp temperature water_temp water_temperature"),
    "model_density": _phrases("- tank", "density water_density"),
}
# Headers that carry their unit in their name.
WITH_UNIT = {
    "lcg_loa": ("lcg", "L"),
    "lcg_l": ("lcg", "L"),
    "lcg_lwl": ("lcg", "LWL"),
    "knots": ("speed", "kn"),
    "v_k": ("speed", "kn"),
    "vk": ("speed", "kn"),
    **dict.fromkeys(
        ("volume", "∇", "displaced_volume", "displacement_volume", "volume_of_displacement"),
        ("mass", "m3"),
    ),
}
