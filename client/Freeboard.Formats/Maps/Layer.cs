using Freeboard.Formats.Tables;
using NetTopologySuite.Geometries;

namespace Freeboard.Formats.Maps;

/// <summary>Turns the features of a Shapefile or a GeoPackage into a table. A feature's number stands for its line.</summary>
internal sealed class Layer(string[] titles, FileReading reading)
{
    private readonly bool hasCoordinates = titles.Any(title => Column.Parse(title, 0).Role == ColumnRole.Latitude);
    private readonly List<Row> rows = [];
    private bool holdsShapes;

    public void Add(object?[] values, Geometry? shape)
    {
        var place = new Place(reading.Name, rows.Count + 1);
        reading.CheckRowCount(place.Line, place);
        var (latitude, longitude) = Shapes.PointOf(shape);
        string[] point = hasCoordinates ? [] : [latitude, longitude];
        holdsShapes |= shape is not (null or IPuntal);
        var row = TypedCells.RowOf(place, values);
        rows.Add(new Row(place, [.. row.Cells, .. point], [.. row.Typed!, .. point.Select(_ => true)]));
    }

    public void Read()
    {
        var header = new Row(new Place(reading.Name, 0), hasCoordinates ? titles : [.. titles, "latitude", "longitude"]);
        TableFormats.Read(new Table(header, rows, reading) { HoldsShapes = holdsShapes });
    }
}
