using System.Globalization;
using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using NetTopologySuite.LinearReferencing;

namespace Freeboard.Formats.Maps;

/// <summary>Finds the one point that stands for a feature of a map.</summary>
internal static class Shapes
{
    private static readonly JsonSerializerOptions GeoJson = new() { Converters = { new GeoJsonConverterFactory() } };

    /// <summary>
    /// The middle of a line, or a point inside an area, as the cells of a row. Both are empty if there is none.
    /// </summary>
    public static (string Latitude, string Longitude) PointOf(Geometry? shape)
    {
        if (shape is null or { IsEmpty: true })
        {
            return ("", "");
        }

        var point =
            shape is ILineal ? new LengthIndexedLine(shape).ExtractPoint(shape.Length / 2) : shape.InteriorPoint.Coordinate;
        return (Text(point.Y), Text(point.X));
    }

    public static (string Latitude, string Longitude) PointOf(JsonElement geometry, Place place)
    {
        try
        {
            return PointOf(geometry.Deserialize<Geometry>(GeoJson));
        }
        catch (Exception error) when (IsMalformed(error))
        {
            throw place.Error($"The feature's geometry cannot be read. {error.Message}");
        }
    }

    /// <summary>The libraries that read maps throw many kinds of exception on a damaged file.</summary>
    public static bool IsMalformed(Exception error) => error is not (FileFormatException or OperationCanceledException);

    /// <param name="definition">The coordinate system in well-known text; null if the file does not give it.</param>
    public static void RequireDegrees(string? definition, Place place)
    {
        if (
            definition?.Contains("PROJCS", StringComparison.OrdinalIgnoreCase) == true
            || definition?.Contains("PROJCRS", StringComparison.OrdinalIgnoreCase) == true
        )
        {
            throw place.Error("The coordinates are projected. Save the layer in latitude and longitude (EPSG:4326).");
        }
    }

    private static string Text(double degrees) => Math.Round(degrees, 7).ToString("0.#######", CultureInfo.InvariantCulture);
}
