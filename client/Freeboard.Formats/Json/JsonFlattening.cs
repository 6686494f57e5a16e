using System.Text.Json;

namespace Freeboard.Formats.Json;

/// <summary>Turns an object, or a GeoJSON feature, into the cells of a row.</summary>
internal static class JsonFlattening
{
    public static Dictionary<string, JsonField> Fields(JsonElement record, Dictionary<string, JsonField> inherited, Place place)
    {
        var fields = new Dictionary<string, JsonField>();
        var isFeature = record.TryGetProperty("properties", out var properties) && record.TryGetProperty("geometry", out _);
        Add(isFeature ? properties : record, fields, place);
        if (isFeature)
        {
            AddFeature(record, fields, place);
        }

        foreach (var (name, field) in inherited)
        {
            fields.TryAdd(name, field);
        }

        return fields;
    }

    /// <summary>Whether the record is a feature whose geometry is anything but a single point.</summary>
    public static bool IsShape(JsonElement record)
    {
        if (!record.TryGetProperty("geometry", out var geometry) || geometry.ValueKind != JsonValueKind.Object)
        {
            return false;
        }

        return !geometry.TryGetProperty("coordinates", out var point)
            || point.ValueKind != JsonValueKind.Array
            || point.GetArrayLength() < 2
            || point[0].ValueKind != JsonValueKind.Number;
    }

    private static void Add(JsonElement members, Dictionary<string, JsonField> fields, Place place)
    {
        foreach (var member in members.ValueKind == JsonValueKind.Object ? members.EnumerateObject() : [])
        {
            if (member is { Name: "tags", Value.ValueKind: JsonValueKind.Object })
            {
                Add(member.Value, fields, place);
            }
            else if (!fields.TryAdd(member.Name, FieldOf(member, place)))
            {
                throw place.Error($"The record has the member {Quote.Text(member.Name)} twice.");
            }
        }
    }

    private static JsonField FieldOf(JsonProperty member, Place place)
    {
        var value = member.Value;
        var isArray = value.ValueKind == JsonValueKind.Array;
        if (isArray && member.Name == "damage")
        {
            return new JsonField(string.Join(' ', value.EnumerateArray().Select(DamagePoint)), IsNumber: false);
        }

        if (isArray && value.EnumerateArray().All(item => item.ValueKind != JsonValueKind.Object))
        {
            return new JsonField(string.Join(',', value.EnumerateArray()), IsNumber: false);
        }

        var isNested = isArray || value.ValueKind == JsonValueKind.Object;
        if (isNested && member.Name is "observations" or "failureSet")
        {
            throw place.Error($"The nested member {Quote.Text(member.Name)} is not read from a file. Send it through the API.");
        }

        return Scalar(value);
    }

    private static JsonField Scalar(JsonElement value) => new(value.ToString().Trim(), value.ValueKind == JsonValueKind.Number);

    private static string DamagePoint(JsonElement point) =>
        point.ValueKind == JsonValueKind.Object
        && point.TryGetProperty("excess", out var excess)
        && point.TryGetProperty("fraction", out var fraction)
            ? $"{excess}:{fraction}"
            : point.ToString();

    private static void AddFeature(JsonElement feature, Dictionary<string, JsonField> fields, Place place)
    {
        bool Has(params Tables.ColumnRole[] roles) =>
            fields.Keys.Any(name => roles.Contains(Tables.Column.Parse(name, 0).Role));

        if (feature.TryGetProperty("id", out var id) && !Has(Tables.ColumnRole.Id, Tables.ColumnRole.Asset))
        {
            fields["id"] = Scalar(id);
        }

        var geometry = feature.GetProperty("geometry");
        if (geometry.ValueKind != JsonValueKind.Object || Has(Tables.ColumnRole.Latitude))
        {
            return;
        }

        if (IsShape(feature))
        {
            var (latitude, longitude) = Maps.Shapes.PointOf(geometry, place);
            fields["longitude"] = new JsonField(longitude, IsNumber: true);
            fields["latitude"] = new JsonField(latitude, IsNumber: true);
            return;
        }

        var point = geometry.GetProperty("coordinates");
        fields["longitude"] = Scalar(point[0]);
        fields["latitude"] = Scalar(point[1]);
    }
}
