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

    /// <summary>Not used by the fit. The entry's reason says why.</summary>
    LeftOut,
}

/// <summary>One entry of a record, and what the fit did with it.</summary>
/// <param name="Year">The year of the entry, or null if the source lost it.</param>
/// <param name="Value">The value in the site's unit, or null if there is none or only a range is known.</param>
/// <param name="Treatment">How the fit used the entry.</param>
public sealed record AccountedValue(int? Year, double? Value, Treatment Treatment)
{
    /// <summary>The date as the source gave it, such as <c>1955-04-11</c>, or null if it gave none.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Date { get; init; }

    /// <summary>The USGS peak codes, separated by commas, or null if there are none.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Codes { get; init; }

    /// <summary>
    /// The lower limit of a value that is known only as a range, in the site's unit. Null if it has no such limit.
    /// </summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Lower { get; init; }

    /// <summary>
    /// The upper limit of a value that is known only as a range, in the site's unit. Null if it has no such limit.
    /// </summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public double? Upper { get; init; }

    /// <summary>Whether it was fitted as a flood from outside the gauged record, exactly or as a range.</summary>
    [JsonIgnore(Condition = WhenWritingDefault)]
    public bool IsHistoric { get; init; }

    /// <summary>Why the entry was treated as it was, in plain sentences. Null for an ordinary gauged value.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Reason { get; init; }

    /// <summary>
    /// Where a plot draws it, in the site's unit: at the middle of a range, at the only limit of an open range, or at the value.
    /// </summary>
    [JsonIgnore]
    public double? PlottedLevel => (Lower + Upper) / 2 ?? Lower ?? Upper ?? Value;
}
