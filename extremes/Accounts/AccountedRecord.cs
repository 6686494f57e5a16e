using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Series;

namespace Freeboard.Extremes.Accounts;

/// <summary>A year without a value, which the fit takes to have stayed below a threshold.</summary>
internal readonly record struct QuietYear(int Year, double Threshold, bool IsAssumed);

/// <summary>Every year of a record, as a fit of annual extremes saw it. It is empty for events and pairs.</summary>
internal sealed class AccountedRecord
{
    private readonly List<(AccountedValue Value, double Threshold)> rows = [];

    /// <summary>In time order, with the undated last.</summary>
    public List<AccountedValue> Values => rows.ConvertAll(row => row.Value);

    /// <summary>For each of <see cref="Values"/>, the lowest level that would have been recorded in its year.</summary>
    public List<double> Thresholds => rows.ConvertAll(row => row.Threshold);

    public List<QuietYear> QuietYears { get; } = [];

    public List<YearSpan> Gaps
    {
        get
        {
            var used = rows.Where(row => row.Value.Treatment != Treatment.LeftOut).Select(row => row.Value.Year).OfType<int>();
            var runs = YearSpan.Runs(used.Concat(QuietYears.Select(quiet => quiet.Year)));
            return [.. runs.Zip(runs.Skip(1), (before, after) => new YearSpan(before.To + 1, after.From - 1))];
        }
    }

    public static AccountedRecord Of(FitRequest request, FittedModel fit)
    {
        var record = new AccountedRecord();
        if (fit.Model.Kind != ModelKind.AnnualMaxima)
        {
            return record;
        }

        if (fit.Bulletin17c is { } bulletin)
        {
            Bulletin17cValues.AddTo(record, FloodRecord.Of(request), bulletin, request.Unit);
        }
        else
        {
            new AnnualValues(request, fit).AddTo(record);
        }

        record.NoteHighestSince(request);
        record.AddUnread(request);
        var ordered = record.rows.OrderBy(row => row.Value.Year ?? int.MaxValue).ToList();
        record.rows.Clear();
        record.rows.AddRange(ordered);
        return record;
    }

    public void Add(AccountedValue value, double threshold = 0) => rows.Add((value, threshold));

    public void LeaveOut(Observation observation, string reason) =>
        Add(
            new AccountedValue(observation.Year, observation.Value, Treatment.LeftOut)
            {
                Date = observation.Date,
                Codes = observation.Codes,
                Reason = reason,
            }
        );

    /// <summary>USGS marks some peaks as the highest since an earlier year. Says so where the fit makes no use of that.</summary>
    private void NoteHighestSince(FitRequest request)
    {
        var known = rows.Select(row => row.Value.Year).OfType<int>().Concat(QuietYears.Select(quiet => quiet.Year));
        foreach (var peak in request.Record.Kind == SeriesKind.Annual ? request.Record.All : [])
        {
            if (peak is not { HighestSince: { } since, Year: { } year } || since >= year)
            {
                continue;
            }

            var index = rows.FindIndex(row => row.Value.Year == year && row.Value.Treatment != Treatment.LeftOut);
            if (index >= 0 && Enumerable.Range(since + 1, year - since).Except(known).Any())
            {
                var (value, threshold) = rows[index];
                var note = $"Marked as the highest since {since}, which Bulletin 17C can use as a perception threshold.";
                rows[index] = (value with { Reason = AnnualValues.Join([value.Reason, note]) }, threshold);
            }
        }
    }

    /// <summary>
    /// Adds what no method reads: rows without a value or outside the chosen years, and years with too few readings.
    /// </summary>
    private void AddUnread(FitRequest request)
    {
        const string Outside = "Outside the years that were chosen for the fit.";
        var (specification, isAnnual) = (request.Specification, request.Record.Kind == SeriesKind.Annual);
        foreach (var row in isAnnual ? request.Record.All : [])
        {
            if (row.Value is null || !specification.Includes(row.Year))
            {
                LeaveOut(row, row.Value is null ? "The row has no value." : Outside);
            }
        }

        var years = rows.Select(row => row.Value.Year).ToHashSet();
        foreach (var year in isAnnual ? [] : request.Record.Blocks.Select(block => block.Year).Except(years))
        {
            var reason = specification.Includes(year) ? "Too few readings, and no unusually severe one among them." : Outside;
            LeaveOut(new Observation { Year = year }, reason);
        }

        foreach (var (year, date, feet) in request.Stages ?? [])
        {
            var effect =
                years.Contains(year) ? "The year's flow is taken from another entry."
                : QuietYears.Exists(quiet => quiet.Year == year) ? "The year counts only as below its threshold."
                : "Bulletin 17C can use it once you give it a flow interval.";
            LeaveOut(new Observation { Year = year, Date = date }, $"A stage of {Amounts.Of(feet, "ft")}, but no flow. {effect}");
        }
    }
}
