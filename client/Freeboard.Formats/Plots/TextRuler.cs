using OxyPlot;

namespace Freeboard.Formats.Plots;

/// <summary>OxyPlot's own estimate of a text's width is too small, and it cuts off what passes the estimate.</summary>
/// <remarks>It measures with a drawing context; the PDF one is the only one that needs no graphics library.</remarks>
#pragma warning disable CS0618 // Obsolete for writing PDF, which this never does.
internal sealed class TextRuler() : PdfRenderContext(Plot.Width, Plot.Height, OxyColors.White)
#pragma warning restore CS0618
{
    /// <summary>That of a digit in Arial, which is wider than most letters.</summary>
    private const double CharacterWidth = 0.56;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new OxySize(text.Length * CharacterWidth * fontSize, fontSize);
}
