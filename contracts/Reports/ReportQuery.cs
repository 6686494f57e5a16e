namespace Freeboard.Contracts.Reports;

/// <summary>The window, the assumption about the future and the state of knowledge that a question is about.</summary>
public sealed record ReportQuery
{
    public const int DefaultYears = 50;
    public const int MaximumYears = 1_000;
    public const double DefaultDiscountRate = 0.03;

    /// <summary>The first year; by default the year of <see cref="AsOf"/>, or this year.</summary>
    public int? From { get; init; }

    public int? Years { get; init; }

    public string? Scenario { get; init; }

    /// <summary>Answer with what was known at this instant.</summary>
    public DateTimeOffset? AsOf { get; init; }

    /// <summary>Per year. Losses are discounted to the start of the window, from the end of their year.</summary>
    public double? DiscountRate { get; init; }

    /// <summary>A caution's code. A report then lists only the assets that have it.</summary>
    public string? WithCaution { get; init; }

    /// <summary>A caution's code. A report then lists only the assets that do not have it.</summary>
    public string? WithoutCaution { get; init; }
}
