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
    tr("Waste treatment"): tr("Where the waste goes, and what its treatment gives off, is set out in {refs}."),
    tr("Where the data came from"): tr(
        "So that a verifier can trace each figure, {refs} counts the records behind each source, and those that "
        "have a file attached or were checked against the original."
    ),
    tr("Emissions by facility"): tr("The same total is divided among the facilities in {refs}."),
    tr("Emissions against the organisation's size"): tr(
        "Dividing the emissions by the organisation's size, as in {refs}, allows a fair comparison as it grows."
    ),
}
