using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Freeboard.Formats.Plots;

/// <summary>A chart in the house style, drawn as SVG.</summary>
internal sealed class Plot
{
    public const int Width = 520;
    public const int Height = 380;

    /// <summary>Okabe and Ito's colours, which readers with any common colour blindness can tell apart.</summary>
    private static readonly OxyColor[] Colours =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00" }.Select(OxyColor.Parse),
    ];

    private static readonly double[]?[] Dashes = [null, [4, 3], [1, 2], [5, 2, 1, 2]];

    private readonly PlotModel model;
    private int lines;

    public Plot(string title, Axis horizontal, Axis vertical)
    {
        model = new PlotModel
        {
            Title = Printable(title),
            TitleFontSize = 14,
            DefaultFont = "Arial",
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.LightGray,
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendItemSpacing = 10,
                },
            },
        };
        (horizontal.Position, vertical.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        foreach (var axis in new[] { horizontal, vertical })
        {
            axis.Title = Printable(axis.Title);
            axis.MajorGridlineStyle = LineStyle.Solid;
            axis.MajorGridlineColor = OxyColor.Parse("#E8ECEF");
            axis.MinorTickSize = 0;
            axis.AxisTitleDistance = 12;
            model.Axes.Add(axis);
        }
    }

    public string Title => model.Title;

    public static Axis Years() =>
        new LinearAxis
        {
            Title = "Year",
            StringFormat = "0",
            MinimumMajorStep = 1,
        };

    public static Axis Linear(string title, bool fromZero = false) =>
        new LinearAxis
        {
            Title = title,
            Minimum = fromZero ? 0 : double.NaN,
            MinimumPadding = 0.03,
            MaximumPadding = 0.03,
            LabelFormatter = value => Figures.Number(Math.Round(value, 10)),
        };

    public static Axis Logarithmic(string title) =>
        new LogarithmicAxis { Title = title, LabelFormatter = value => Figures.Number(value) };

    public Plot Line(string? name, IEnumerable<(double X, double Y)> points)
    {
        var series = new LineSeries
        {
            Title = Printable(name),
            Color = Colours[lines % Colours.Length],
            Dashes = Dashes[lines++ % Dashes.Length],
        };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        series.MarkerType = series.Points.Count == 1 ? MarkerType.Circle : MarkerType.None;
        return Add(series, series.Points.Count);
    }

    public Plot Dots(string? name, IEnumerable<(double X, double Y)> points)
    {
        var series = new ScatterSeries
        {
            Title = Printable(name),
            MarkerType = MarkerType.Circle,
            MarkerSize = 2.5,
            MarkerFill = OxyColor.Parse("#33424F"),
        };
        series.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        return Add(series, series.Points.Count);
    }

    public Plot Band(string name, IEnumerable<(double X, double? Lower, double? Upper)> points)
    {
        var series = new AreaSeries
        {
            Title = Printable(name),
            Color = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(45, Colours[0]),
        };
        foreach (var point in points)
        {
            if (point is (var x, { } lower, { } upper))
            {
                series.Points.Add(new DataPoint(x, lower));
                series.Points2.Add(new DataPoint(x, upper));
            }
        }

        return Add(series, series.Points.Count);
    }

    public string ToSvg() => SvgExporter.ExportToString(model, Width, Height, isDocument: false, new TextRuler());

    /// <summary>
    /// XML cannot hold control characters, and OxyPlot would read <c>_{</c> and <c>^{</c> as sub- and superscripts.
    /// </summary>
    public static string? Printable(string? text) =>
        text is null
            ? null
            : string.Concat(
                text.Select(character =>
                    character switch
                    {
                        < ' ' => ' ',
                        '{' => '(',
                        '}' => ')',
                        _ => character,
                    }
                )
            );

    private Plot Add(OxyPlot.Series.Series series, int points)
    {
        if (points > 0)
        {
            model.Series.Add(series);
        }

        return this;
    }
}
