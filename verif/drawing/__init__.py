"""Figures described by the positions -> SVG."""

from verif.drawing.charts import chart_svg
from verif.drawing.scaled import drawing_svg
from verif.trace.figures import Chart, Drawing


def svg(figure: Drawing | Chart) -> str:
    return drawing_svg(figure) if isinstance(figure, Drawing) else chart_svg(figure)
