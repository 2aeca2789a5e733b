"""The eight steps of TGO-Local, in a clerk's words."""

from typing import NamedTuple

from ghgdesk.text.language import Text, tr


class GuideStep(NamedTuple):
    title: Text
    advice: Text


STEPS = (
    GuideStep(
        tr("Set the boundary"),
        tr("Decide which buildings and work count as yours. Most towns count all that they run themselves."),
    ),
    GuideStep(
        tr("List the sources"),
        tr("Answer each question. You will be asked for data only where you say yes."),
    ),
    GuideStep(
        tr("Choose the method"),
        tr("Keep to the same method every year. If it changes, say why in the report's text."),
    ),
    GuideStep(
        tr("Collect the data"),
        tr("Use receipts and bills first, and estimate only what has none. Keep the papers for at least two years."),
    ),
    GuideStep(
        tr("Choose the factors"),
        tr(
            "A factor says how much gas each litre or kWh gives off. TGO's are chosen for you. Where one is missing, "
            "take your own measurement first, then Thai sources, then international ones."
        ),
    ),
    GuideStep(
        tr("Calculate"),
        tr("The totals follow from what is entered. Click any figure to see how it was worked out."),
    ),
    GuideStep(
        tr("Report"),
        tr("Add your own text and logo, then print the report for signing or save it for Word."),
    ),
    GuideStep(
        tr("Verify and close"),
        tr("Give the verifier the report and its workbook. Once all is corrected, close the year to fix its figures."),
    ),
)
