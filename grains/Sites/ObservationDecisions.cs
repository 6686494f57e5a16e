using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Portfolios;
using Freeboard.Contracts.Sites;
using Freeboard.Contracts.Units;
using Freeboard.Extremes.Series;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Decides the events for recording, correcting and retracting observations.</summary>
internal static class ObservationDecisions
{
    private const int ObservationsPerEvent = 5_000;

    public static ImportOutcome Import(Decision<SiteState> site, string id, SiteImport command, DateTimeOffset now)
    {
        var isNew = !site.State.RiskState.Exists;
        var detailsChanged = SiteRegistration.Describe(site, id, command);
        if ((command.Portfolio ?? (isNew ? PortfolioView.DefaultId : null)) is { } portfolio)
        {
            SiteRegistration.Join(site, portfolio);
        }

        var rows = new RowOutcomes();
        if (command.Observations.Count > 0)
        {
            Record(site, command, now, rows);
        }

        if (command.MeanSeaLevels is { } levels)
        {
            MeanSeaLevelDecisions.Record(site, levels, command.Revise, now, rows);
        }

        detailsChanged |= command.Rating is { } rating && RatingDecisions.Set(site, rating, rows) && !isNew;
        detailsChanged |= Bulletin17cDecisions.Import(site, command, now) && !isNew;
        if (
            command.Regional is { } estimate
            && site.State.RiskState is { Regional: null, Portfolios: [var home, ..] }
            && home == command.Portfolio
        )
        {
            ModelDecisions.Adopt(site, estimate, home);
        }

        return rows.ToOutcome() with
        {
            Registered = isNew,
            DetailsChanged = detailsChanged,
        };
    }

    public static void Correct(Decision<SiteState> site, string key, ObservationCorrection correction, DateTimeOffset now)
    {
        RequireField.That(
            correction is not { Value: null, Paired: null, Date: null, Codes: null },
            "value",
            "or another new member must be given"
        );
        var record = site.State.RecordOrEmpty();
        var was = record.Find(Whole(record, key)) ?? throw Missing(site, key);
        var corrected = Checked(
            record,
            now,
            was with
            {
                Value = correction.Value * Factor(site.State, correction.Unit) ?? was.Value,
                Paired = correction.Paired ?? was.Paired,
                Date = correction.Date ?? was.Date,
                Codes = correction.Codes is "" ? null : correction.Codes ?? was.Codes,
            }
        );
        if (record.KeyOf(corrected) != record.KeyOf(was))
        {
            throw RefusedException.Invalid(
                "date",
                $"A correction cannot move observation {key} to another time. Retract it and record the right one."
            );
        }

        if (corrected != was)
        {
            site.Add(new ObservationCorrected(was, corrected));
        }
    }

    public static void Retract(Decision<SiteState> site, string key)
    {
        key = Whole(site.State.RecordOrEmpty(), key);
        if (site.State.Record?.Find(key) is { } was)
        {
            site.Add(new ObservationRetracted(was));
        }
        else if (!site.State.Retracted.ContainsKey(key))
        {
            throw Missing(site, key);
        }
    }

    /// <summary>Replaces and removes many observations, in events of a bounded size.</summary>
    public static void Revise(Decision<SiteState> site, IEnumerable<Observation> replacing, IEnumerable<string> removed)
    {
        foreach (var keys in removed.Chunk(ObservationsPerEvent))
        {
            site.Add(new ObservationsRevised([], keys));
        }

        foreach (var observations in replacing.Chunk(ObservationsPerEvent))
        {
            site.Add(new ObservationsRevised(observations, []));
        }
    }

    private static void Record(Decision<SiteState> site, SiteImport command, DateTimeOffset now, RowOutcomes rows)
    {
        var (state, record) = (site.State, site.State.RecordOrEmpty());
        var factor = Factor(state, command.Unit);
        var seen = new Dictionary<string, Observation>();
        var added = new List<Observation>();
        var corrections = new List<ObservationCorrected>();
        rows.ForEach(command.Observations, (index, row) =>
        {
            var given = Checked(record, now, row with { Value = row.Value * factor });
            var key = record.KeyOf(given);
            if (!seen.TryAdd(key, given))
            {
                RequireField.That(
                    !ObservationMerge.Contradicts(seen[key], given),
                    "value",
                    $"for {key} is given twice, and differs"
                );
                rows.Unchanged++;
            }
            else if (record.Find(key) is { } stored)
            {
                Compare(index, key, stored, given);
            }
            else if (
                !command.RestoreRetracted
                && state.Retracted.GetValueOrDefault(key) is { } retracted
                && !ObservationMerge.Contradicts(retracted, given)
            )
            {
                rows.Skipped.Add(new RowNote(index, $"The observation for {key} was retracted."));
            }
            else
            {
                added.Add(given);
            }
        });

        rows.Added = added.Count;
        rows.OutOfScale.AddRange(ScaleCheck.Warnings(state, [.. added, .. corrections.Select(correction => correction.Now)]));
        foreach (var part in added.Chunk(ObservationsPerEvent))
        {
            site.Add(new ObservationsRecorded(part));
        }

        corrections.ForEach(site.Add);

        void Compare(int index, string key, Observation stored, Observation given)
        {
            var merged = ObservationMerge.Merge(stored, given, command.Revise);
            if (ObservationMerge.Contradicts(stored, given) && !command.Revise)
            {
                throw RefusedException.Conflict(
                    "value",
                    $"Site {state.RiskState.Id} holds {EventSummaries.Of(stored)} for {key}, not {EventSummaries.Of(given)}. "
                        + "Correct it, or revise the import."
                );
            }

            if (merged == stored)
            {
                rows.Unchanged++;
                return;
            }

            corrections.Add(new ObservationCorrected(stored, merged));
            rows.Corrected.Add(new RowNote(index, $"{key}: {EventSummaries.Of(stored)} becomes {EventSummaries.Of(merged)}"));
        }
    }

    private static Observation Checked(ObservationRecord record, DateTimeOffset now, Observation observation)
    {
        TextRules.CheckText(observation.Codes, "codes");
        TextRules.CheckText(observation.Flags, "flags");
        RequireField.Finite(observation.Value, "value");
        RequireField.Finite(observation.Paired, "paired");
        var normal = record.Normalize(observation);

        // A water year is named for the year in which it ends, so next year's may have begun.
        if (normal.Year > now.Year + 1)
        {
            throw RefusedException.Invalid("year", $"year must be {now.Year + 1} at the latest, not {normal.Year}.");
        }

        return normal;
    }

    public static double Factor(SiteState state, string? unit)
    {
        var own = state.RiskState.Details.Unit;
        return string.IsNullOrWhiteSpace(unit) || own is null
            ? 1
            : UnitConversion.Factor(unit, own)
                ?? throw RefusedException.Invalid(
                    "unit",
                    $"Site {state.RiskState.Id} is in {own}, and {unit} cannot be converted to that."
                );
    }

    /// <summary>Completes a key such as 2017-12, because a monthly value may be stored under the month's first day.</summary>
    private static string Whole(ObservationRecord record, string key) =>
        record.Kind == SeriesKind.Monthly && record.Find(key) is null && key.Length == "2017-12".Length ? $"{key}-01" : key;

    private static RefusedException Missing(Decision<SiteState> site, string key) =>
        RefusedException.NotFound("key", $"Site {site.State.RiskState.Id} has no observation for '{key}'.");
}
