using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace Freeboard.Extremes.Accounts;

/// <summary>What a fit did with a value.</summary>
public enum Treatment
{
    /// <summary>Fitted as it is, as one year of the gauged record.</summary>
    Gauged,

    /// <summary>Fitted as a flood from outside the gauged record.</summary>
    Historic,

    /// <summary>Counts only as having been below a threshold.</summary>
    LowOutlier,

    /// <summary>Counts only as having been below, or above, its value.</summary>
    Censored,

    /// <summary>Counts as having been between two limits.</summary>
    Interval,

    /// <summary>Counts in the share of dry years, and not in the distribution of the others.</summary>
    Zero,
    LeftOut,
}

/// <summary>A year's value, and what the fit did with it. Levels are in the site's unit.</summary>
public sealed record AccountedValue(int? Year, double? Value, Treatment Treatment)
{
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Date { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Codes { get; init; }

    /// <summary>With <see cref="Upper"/>, the range of a value that is not exact. A limit that is left out is open.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Lower { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Upper { get; init; }

    /// <summary>It was fitted as a flood from outside the gauged record, exactly or as a range.</summary>
    [JsonIgnore(Condition = WhenWritingDefault)]
    public bool IsHistoric { get; init; }

    /// <summary>Null for an ordinary gauged value.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Reason { get; init; }
}
