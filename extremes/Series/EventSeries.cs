using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Numerics;

namespace Freeboard.Extremes.Series;

/// <param name="Time">In decimal years.</param>
public readonly record struct LoadEvent(double Time, double Size);

/// <summary>A stretch of time, in decimal years.</summary>
internal readonly record struct Stretch(double Start, double End);

/// <summary>A record seen as independent peaks over a threshold, and the time in which one would have been noticed.</summary>
internal sealed class EventSeries
{
    private const double DefaultSeparationDays = 3;

    private readonly SeriesKind kind;
    private readonly List<ObservationBlock> blocks;
    private readonly List<YearValue> annual = [];
    private readonly TimeSpan separation;
    private readonly double rise;

    /// <param name="rise">A rise of the sea, per year. Every value is then given as it would be in the last year.</param>
    public EventSeries(ObservationRecord record, ModelSpecification specification, double rise = 0)
    {
        (kind, this.rise) = (record.Kind, rise);
        separation = TimeSpan.FromDays(specification.SeparationDays ?? (kind == SeriesKind.Events ? 0 : DefaultSeparationDays));
        blocks =
        [
            .. record.Blocks.Where(block =>
                block.Year is not null && specification.Includes(block.Year) && block.Readings.Length > 0
            ),
        ];
        if (kind == SeriesKind.Annual)
        {
            annual = [.. record.AnnualExtremes(specification)];
        }

        Require.That(blocks.Count + annual.Count > 0, "observations", "Too few values: there is no dated one.");
        Watched = kind switch
        {
            SeriesKind.Annual => [.. annual.Select(peak => new Stretch(peak.Year, peak.Year + 1))],
            SeriesKind.Events => [WholeYears(specification, record.Basis)],
            _ => [.. blocks.SelectMany(block => block.Watched(kind))],
        };
        Years = Watched.Sum(stretch => stretch.End - stretch.Start);
    }

    /// <summary>In time order. What lies between them is a gap, not a time without events.</summary>
    public Stretch[] Watched { get; }

    public double Years { get; }

    public double Start => Watched[0].Start;

    public double End => Watched[^1].End;

    public int LastYear => (int)Math.Ceiling(End - 1e-9) - 1;

    /// <summary>How much is added to a value of this time, in decimal years.</summary>
    public double RiseSince(double time) => rise * (LastYear - time);

    /// <summary>Every value, the largest first.</summary>
    public double[] Descending()
    {
        double[] values =
        [
            .. annual.Select(peak => peak.Value + RiseSince(peak.Year + 0.5)),
            .. blocks.SelectMany(block => block.Readings, (block, each) => each.Value + RiseSince(block.Year!.Value + 0.5)),
        ];
        Array.Sort(values);
        Array.Reverse(values);
        return values;
    }

    /// <summary>The peak of each cluster of exceedances; a cluster ends once the separation has passed without one.</summary>
    public List<LoadEvent> Over(double threshold)
    {
        List<LoadEvent> events =
        [
            .. annual
                .Select(peak => new LoadEvent(peak.Year + 0.5, peak.Value + RiseSince(peak.Year + 0.5)))
                .Where(peak => peak.Size > threshold),
        ];
        var previous = DateTime.MinValue;
        foreach (var block in blocks)
        {
            var added = RiseSince(block.Year!.Value + 0.5);
            foreach (var (time, measured) in block.Summary.Highest + added > threshold ? block.Readings : [])
            {
                var value = measured + added;
                if (value <= threshold)
                {
                    continue;
                }

                if (events.Count == 0 || time - previous >= separation)
                {
                    events.Add(new LoadEvent(Calendar.DecimalYear(time), value));
                }
                else if (value > events[^1].Size)
                {
                    events[^1] = new LoadEvent(Calendar.DecimalYear(time), value);
                }

                previous = time;
            }
        }

        return events;
    }

    /// <summary>A list of events does not say when the watch began or ended, so it is taken to cover whole years.</summary>
    private Stretch WholeYears(ModelSpecification specification, YearBasis basis)
    {
        var offset = Calendar.StartOfYear(basis);
        return new Stretch(
            (specification.FirstYear ?? blocks[0].Year!.Value) + offset,
            (specification.LastYear ?? blocks[^1].Year!.Value) + 1 + offset
        );
    }
}
