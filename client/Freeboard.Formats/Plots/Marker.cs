using OxyPlot;

namespace Freeboard.Formats.Plots;

/// <summary>How a point is drawn. Kinds of point differ in shape, so that they can be told apart in grey.</summary>
internal sealed record Marker(MarkerType Shape, double Size, string Colour = Marker.Ink, bool IsHollow = false)
{
    public const string Ink = "#33424F";

    public static Marker Dot { get; } = new(MarkerType.Circle, 2.5);
}
