using System.Text.Json;

namespace Freeboard.Formats.Json;

internal readonly record struct JsonField(string Text, bool IsNumber);

/// <summary>An object with its members flattened to text.</summary>
/// <param name="IsShape">True if the record is a line or an area on a map.</param>
internal sealed record JsonRecord(Place Place, Dictionary<string, JsonField> Fields, bool IsShape)
{
    public string this[string name] => Fields.GetValueOrDefault(name).Text ?? "";
}

/// <param name="Name">The member that holds the list, if one does.</param>
internal sealed record JsonList(string? Name, List<JsonRecord> Records);

/// <summary>Finds the lists of records in a JSON text, and the line on which each record starts.</summary>
internal sealed class JsonRecords(byte[] utf8, FileReading reading)
{
    public const int MaxFields = 2000;

    private readonly List<JsonList> lists = [];
    private int counted;
    private int line = 1;

    public List<JsonList> Lists()
    {
        var reader = new Utf8JsonReader(
            utf8,
            new JsonReaderOptions
            {
                MaxDepth = reading.Limits.JsonDepth,
                AllowMultipleValues = true,
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            }
        );
        var loose = new List<JsonRecord>();
        while (reader.Read())
        {
            var start = reader;
            var found = lists.Count;
            var place = PlaceOf(reader);
            Search(ref reader, null, []);
            if (lists.Count == found && start.TokenType == JsonTokenType.StartObject)
            {
                loose.Add(RecordAt(ref start, place, []));
            }
        }

        return loose.Count > 0 ? [.. lists, new JsonList(null, loose)] : lists;
    }

    /// <param name="inherited">
    /// Members such as the site and the unit, which are written once beside a list and apply to all its records.
    /// </param>
    private void Search(ref Utf8JsonReader reader, string? name, Dictionary<string, JsonField> inherited)
    {
        if (reader.TokenType == JsonTokenType.StartArray)
        {
            var records = new List<JsonRecord>();
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                if (reader.TokenType == JsonTokenType.StartObject || records.Count > 0)
                {
                    records.Add(RecordAt(ref reader, PlaceOf(reader), inherited));
                }

                reader.Skip();
            }

            lists.AddRange(records.Count > 0 ? [new JsonList(name, records)] : []);
        }
        else if (reader.TokenType == JsonTokenType.StartObject)
        {
            var shared = SharedMembers(reader, inherited);
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                var member = reader.GetString()!;
                reader.Read();
                if (member is not ("links" or "crs" or "damage"))
                {
                    Search(ref reader, member == "features" ? name : member, shared);
                }

                reader.Skip();
            }
        }
    }

    private static Dictionary<string, JsonField> SharedMembers(Utf8JsonReader reader, Dictionary<string, JsonField> inherited)
    {
        var shared = new Dictionary<string, JsonField>(inherited);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var member = reader.GetString()!;
            reader.Read();
            if (
                reader.TokenType == JsonTokenType.String
                && Tables.Column.Parse(member, 0).Role is Tables.ColumnRole.Site or Tables.ColumnRole.Unit
            )
            {
                shared[member] = new JsonField(reader.GetString()!, IsNumber: false);
            }

            reader.Skip();
        }

        return shared;
    }

    private JsonRecord RecordAt(ref Utf8JsonReader reader, Place place, Dictionary<string, JsonField> inherited)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        return document.RootElement is { ValueKind: JsonValueKind.Object } record
            ? new JsonRecord(place, JsonFlattening.Fields(record, inherited, place), JsonFlattening.IsShape(record))
            : throw place.Error($"Each item of the list in {reading.Name} must be an object, like the first.");
    }

    private Place PlaceOf(Utf8JsonReader reader)
    {
        var position = (int)reader.TokenStartIndex;
        line += utf8.AsSpan(counted, position - counted).Count((byte)'\n');
        counted = position;
        return new Place(reading.Name, line);
    }
}
