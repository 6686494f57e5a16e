using System.Text.Json;

namespace Freeboard.Formats.Exports;

/// <summary>A point for each row. A row without coordinates stays in, with a null geometry.</summary>
internal static class GeoJsonWriter
{
    public const string Latitude = "lat";
    public const string Longitude = "lon";

    public static bool CanWrite(Sheet sheet) => sheet.Titles.Contains(Latitude) && sheet.Titles.Contains(Longitude);

    public static Task WriteAsync(Sheet sheet, Stream output, CancellationToken cancellation)
    {
        var collection = new { type = "FeatureCollection", features = sheet.Rows.Select(row => FeatureOf(sheet, row)) };
        return JsonSerializer.SerializeAsync(output, collection, cancellationToken: cancellation);
    }

    private static object FeatureOf(Sheet sheet, object?[] row)
    {
        var properties = sheet.Titles.Zip(row).ToDictionary();
        properties.Remove(Latitude, out var north);
        properties.Remove(Longitude, out var east);
        var geometry = north is null || east is null ? null : new { type = "Point", coordinates = new[] { east, north } };
        return new
        {
            type = "Feature",
            geometry,
            properties,
        };
    }
}
