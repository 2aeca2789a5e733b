from ghgdesk.factors.species import species_named, species_names


def test_a_species_is_found_by_any_whole_name():
    assert species_named("ราชพฤกษ์") is species_named("cassia  FISTULA")
    assert species_named("เเดง").scientific_name.startswith("Xylia")
    assert species_named("สนทะเล").group == "general"


def test_a_shared_or_partial_name_is_no_species():
    assert species_named("ประดู่") is None
    assert species_named("สน") is None
    assert "ประดู่" not in species_names()
