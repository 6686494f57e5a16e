using System.Globalization;
using Freeboard.Formats.Tables;
using NetTopologySuite.Geometries;

namespace Freeboard.Formats.Maps;

/// <summary>Turns the features of a Shapefile or a GeoPackage into a table. A feature's number stands for its line.</summary>
internal sealed class Layer(string[] titles, FileReading reading)
{
    private readonly bool hasCoordinates = titles.Any(title => Column.Parse(title, 0).Role == Role.Latitude);
    private readonly List<Row> rows = [];
    private bool holdsShapes;

    public void Add(object?[] values, Geometry? shape)
    {
        var place = new Place(reading.Name, rows.Count + 1);
        if (rows.Count == reading.Limits.Rows)
        {
            throw place.Error($"The layer has more than the limit of {reading.Limits.Rows:N0} features. Split it.");
        }

        var (latitude, longitude) = Shapes.PointOf(shape);
        string[] point = hasCoordinates ? [] : [latitude, longitude];
        holdsShapes |= shape is not (null or IPuntal);
        rows.Add(new Row(place, [.. values.Select(TextOf), .. point], [.. values.Select(IsNumber), .. point.Select(_ => true)]));
    }

    public void Read()
    {
        var header = new Row(new Place(reading.Name, 0), hasCoordinates ? titles : [.. titles, "latitude", "longitude"]);
        TableFormats.Read(new Table(header, rows, reading) { HoldsShapes = holdsShapes });
    }

    private static bool IsNumber(object? value) => value is int or long or float or double or decimal;

    private static string TextOf(object? value) =>
        value switch
        {
            null or DBNull or byte[] => "",
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.Trim(),
        };
}
