"""What the reports share: their frame, plots and flux map. These modules work out the geometry,
and the stylesheets from xsl/80-render-report.xsl on draw it.
"""
