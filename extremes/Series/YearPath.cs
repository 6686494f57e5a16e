using System.Text.Json.Serialization;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Series;

/// <summary>A quantity by year: straight between its points, and level before the first and after the last.</summary>
public sealed record YearPath
{
    private readonly YearValue[] points = [];

    public YearPath() { }

    public YearPath(IEnumerable<YearValue> points) => Points = [.. points];

    public IReadOnlyList<YearValue> Points
    {
        get => points;
        init => points = [.. (value ?? []).OrderBy(point => point.Year)];
    }

    [JsonIgnore]
    public int FirstYear => points[0].Year;

    [JsonIgnore]
    public int LastYear => points[^1].Year;

    public double At(double year)
    {
        if (year <= FirstYear || year >= LastYear)
        {
            return year <= FirstYear ? points[0].Value : points[^1].Value;
        }

        var (low, high) = (0, points.Length - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = points[middle].Year <= year ? (middle, high) : (low, middle);
        }

        var share = (year - points[low].Year) / (points[high].Year - points[low].Year);
        return points[low].Value + (share * (points[high].Value - points[low].Value));
    }

    public void Validate(string field = "points")
    {
        Require.That(points.Length > 0, field, $"{field} needs at least one year.");
        Require.That(points.DistinctBy(point => point.Year).Count() == points.Length, field, $"{field} gives a year twice.");
        foreach (var point in points)
        {
            Require.Year(point.Year, field);
            Require.Finite(point.Value, field);
        }
    }
}
