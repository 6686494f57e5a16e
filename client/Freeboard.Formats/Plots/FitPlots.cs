using System.Text.RegularExpressions;
using System.Xml.Linq;
using Freeboard.Extremes;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Formats.Pages;

namespace Freeboard.Formats.Plots;

/// <summary>Writes the diagnostic plots of fits, as one drawing or as a page.</summary>
public static partial class FitPlots
{
    private const int Columns = 2;
    private const int HeadingHeight = 36;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <exception cref="InvalidInputException">The path ends in neither .svg nor .html, or cannot be written.</exception>
    public static void Write(string path, IReadOnlyList<PlottedFit> fits)
    {
        static Markup Doubts(PlottedFit fit) =>
            fit.Cautions is { } cautions ? Html.Cautions(cautions) : Html.Warnings(fit.Diagnostics.Warnings);

        var sections = fits.Select(fit =>
            Html.Section(
                $"Site {fit.Site}",
                Doubts(fit),
                AccountSections.Statements(fit.Account),
                Html.Plots(DiagnosticPlots.Of(fit))
            )
        );
        Save(path, () => Drawing(fits), () => Html.Document("Fit diagnostics", sections));
    }

    /// <summary>Writes a ranking backtest's plot of promised against observed.</summary>
    /// <exception cref="InvalidInputException">The path ends in neither .svg nor .html, or cannot be written.</exception>
    public static void WriteRanking(string path, RankingBacktest ranking)
    {
        var plot = PortfolioPlots.Of(ranking);
        Save(path, plot.ToSvg, () => Html.Document("Ranking backtest", Html.Plots([plot])));
    }

    /// <summary>The frequency plot alone, as SVG. Null if the model has no curve.</summary>
    public static string? Frequency(PlottedFit fit) => FrequencyPlot.Of(fit)?.ToSvg();

    private static void Save(string path, Func<string> drawing, Func<string> page)
    {
        var text = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".svg" => drawing(),
            ".html" or ".htm" => page(),
            _ => throw new InvalidInputException("plot", "--plot writes a file that ends in .svg or .html."),
        };
        OutputFile.Write(path, text, "plot");
    }

    private static string Drawing(IReadOnlyList<PlottedFit> fits)
    {
        var sheet = new XElement(Svg + "svg", new XAttribute("width", Columns * Plot.Width));
        var (top, drawn) = (0, 0);
        foreach (var fit in fits)
        {
            top += HeadingHeight;
            var heading = new XElement(
                Svg + "text",
                Plot.Printable($"Site {fit.Site}"),
                new XAttribute("style", "font: bold 18px Arial")
            );
            sheet.Add(Placed(heading, 12, top - 10));
            var isWide = DiagnosticPlots.Of(fit).ToLookup(plot => plot.IsWide);
            foreach (var row in isWide[true].Chunk(1).Concat(isWide[false].Chunk(Columns)))
            {
                foreach (var (column, plot) in row.Index())
                {
                    // OxyPlot gives the clip paths of every drawing the same ids, so they are made unique before the drawings
                    // are combined.
                    var svg = ClipPathId().Replace(plot.ToSvg(), $"plot{drawn++}-$0");
                    sheet.Add(Placed(XElement.Parse(svg), column * Plot.Width, top));
                }

                top += row[0].Size.Height;
            }
        }

        sheet.SetAttributeValue("height", top);
        return sheet.ToString();
    }

    [GeneratedRegex("clipPath[0-9]+")]
    private static partial Regex ClipPathId();

    private static XElement Placed(XElement element, int x, int y)
    {
        element.SetAttributeValue("x", x);
        element.SetAttributeValue("y", y);
        return element;
    }
}
