"""The sentence that leads a section's reader to its tables and figures, which it names as `{refs}`."""

from ghgdesk.text.language import Label, Text, tr, tr_in

USUAL_LEAD = tr("The details are in {refs}.")
LEADS: dict[Label, Text] = {
    tr_in("of an organisation", "Boundary"): tr(
        "The facilities, and the share of each that is counted, are listed in {refs}."
    ),
    tr("Structure"): tr("How the organisation is arranged is shown in {refs}."),
    tr("About the organisation"): tr("Its sites are shown in {refs}."),
    tr("Photos of the work"): tr("Some of the work can be seen in {refs}."),
    tr("Caveats and reasons given"): tr("The results should be read together with the points listed in {refs}."),
    tr("Left out"): tr("What is left out of the total is listed with its reason in {refs}."),
    tr("Emissions by department"): tr("Each department's emissions are divided by scope in {refs}."),
    tr("Emissions by month"): tr("The course of the year can be followed in {refs}."),
    tr("Waste treatment"): tr(
        "Where the waste goes, and what its treatment gives off, is set out in {refs}. Annex A gives each amount "
        "with its factor."
    ),
    tr("Comparison with other years"): tr("The years are set side by side in {refs}."),
    tr("Uncertainty"): tr("Where the uncertainty lies is shown in {refs}."),
    tr("Limits of the data"): tr("How much is estimated or left out is shown in {refs}."),
    tr("Waste composition"): tr("What the sorted waste was made of is shown in {refs}."),
    tr("Where the data came from"): tr(
        "So that a verifier can trace each figure, {refs} counts the records behind each source, and those that "
        "have a file attached or were checked against the original."
    ),
    tr("The largest sources, before removals"): tr("The lines that emit most are ranked in {refs}."),
    tr("Gases"): tr("The total is divided among the gases in {refs}."),
    tr("Comparison with the base year"): tr("The years are set side by side in {refs}."),
    tr("Completeness and gaps"): tr("How much of each level is filled in is shown in {refs}."),
    tr("The GPC table, with notation keys and data quality"): tr(
        "Each line's figure or notation key is given in {refs}. The keys are explained at the end."
    ),
    tr("Emissions by facility"): tr("The year's total is divided among the facilities in {refs}."),
    tr("Emissions against the organisation's size"): tr(
        "Dividing the emissions by the organisation's size, as in {refs}, allows a fair comparison as it grows."
    ),
}
