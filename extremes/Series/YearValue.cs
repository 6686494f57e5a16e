using System.Text.Json.Serialization;

namespace Freeboard.Extremes.Series;

public readonly record struct YearValue([property: JsonRequired] int Year, [property: JsonRequired] double Value);
