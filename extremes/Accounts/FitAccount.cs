using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Ungauged;

namespace Freeboard.Extremes.Accounts;

/// <summary>One thing that a fit did, in plain words and with units.</summary>
public sealed record AccountStatement(string Topic, string Text);

public sealed record PeriodLevel(double Period, double Level);

/// <summary>The best-fit levels of one reading of a record, in its last year.</summary>
/// <param name="Weight">Its share in an average over distributions; null if it has none.</param>
public sealed record NamedLevels(string Name, IReadOnlyList<PeriodLevel> Levels, double? Weight = null);

/// <summary>What a fit did with its record, and what it took from elsewhere.</summary>
public sealed record FitAccount
{
    public string? Unit { get; init; }

    public IReadOnlyList<AccountStatement> Statements { get; init; } = [];

    /// <summary>Every value that was not simply fitted as a gauged year, with the reason.</summary>
    public IReadOnlyList<AccountedValue> Values { get; init; } = [];

    /// <summary>The years within the record of which the fit knows nothing.</summary>
    public IReadOnlyList<YearSpan> Gaps { get; init; } = [];

    /// <summary>The sites that the prior came from. Empty if it came from none, or if they were not recorded.</summary>
    public IReadOnlyList<string> Neighbours { get; init; } = [];

    /// <summary>The gauges that a transferred model came from. Empty for any other fit.</summary>
    public IReadOnlyList<Donor> Donors { get; init; } = [];

    /// <summary>The fit's levels, beside those without its change and those of each distribution that it averages.</summary>
    public IReadOnlyList<NamedLevels> Levels { get; init; } = [];

    /// <param name="request">The request that gave the fit.</param>
    public static FitAccount Of(FitRequest request, FittedModel fit)
    {
        var record = AccountedRecord.Of(request, fit);
        var model = new ModelStatements(request, fit);
        var origin = fit.Transfer is { } transfer
            ? TransferStatements.Of(fit, transfer)
            : [model.Method(), .. RecordStatements.Of(record, request, fit)];
        return new FitAccount
        {
            Unit = request.Unit,
            Statements = [.. origin, .. model.Assumptions()],
            Donors = fit.Transfer?.Donors ?? [],
            Values = record.Values.FindAll(value => value.Reason is not null),
            Gaps = record.Gaps,
            Neighbours = model.Regional?.Neighbours ?? [],
            Levels = model.Levels(),
        };
    }
}
