using Freeboard.Contracts;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Contracts.Units;
using Freeboard.Extremes;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Ungauged;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Decides a site's details and portfolios.</summary>
internal static class SiteRegistration
{
    /// <returns>Whether the details of a stored site changed.</returns>
    public static bool Describe(Decision<SiteState> site, string id, SiteImport command)
    {
        var state = site.State;
        if (command.Details is null && !state.RiskState.Exists)
        {
            throw RefusedException.UnknownSite(id);
        }

        var stored = state.RiskState.Details with { Id = id };
        var given = Check(command.Details ?? new SiteDetails());
        var details = command.OverwriteDetails ? Merge(given, stored) : Merge(stored, given);
        details = details with { Id = id };
        details = WithSeries(state, details with { Unit = UnitOf(state, details, command) }, command);
        if (details.Hazard is null && details.Unit is { } unit)
        {
            details = details with { Hazard = UnitConversion.LikelyHazard(unit) };
        }

        if (!state.RiskState.Exists)
        {
            TextRules.CheckId(id, "site");
            site.Add(new SiteRegistered(details));
            return false;
        }

        var changed = !Content.Same(details, stored);
        if (changed)
        {
            site.Add(new SiteDescribed(details));
        }

        return changed;
    }

    public static void Join(Decision<SiteState> site, string portfolio)
    {
        if (!site.State.RiskState.Portfolios.Contains(portfolio))
        {
            site.Add(new PortfolioJoined(TextRules.CheckId(portfolio, "portfolio")));
        }
    }

    private static SiteDetails Check(SiteDetails details)
    {
        TextRules.CheckText(details.Name, "name");
        TextRules.CheckText(details.Unit, "unit");
        TextRules.CheckText(details.Agency, "agency");
        TextRules.CheckTags(details.Tags, "tags");
        TextRules.CheckText(details.Datum?.Name, "datum.name");
        RequireField.Finite(details.Datum?.Elevation, "datum.elevation");
        RequireField.LengthUnit(details.Datum?.Unit, "datum.unit");
        RequireField.Place(details.Latitude, details.Longitude);
        details.Catchment?.Validate();
        TextRules.CheckText(details.Catchment?.Donor, "donor");
        foreach (var name in details.Catchment?.Descriptors?.Keys ?? [])
        {
            TextRules.CheckText(name, "descriptors");
        }

        return details with
        {
            Unit = Canonical(details.Unit),
        };
    }

    private static string? Canonical(string? unit) => string.IsNullOrWhiteSpace(unit) ? null : UnitConversion.Canonical(unit);

    private static SiteDetails Merge(SiteDetails preferred, SiteDetails other) =>
        new()
        {
            Name = preferred.Name ?? other.Name,
            Hazard = preferred.Hazard ?? other.Hazard,
            Unit = preferred.Unit ?? other.Unit,
            Latitude = preferred.Latitude ?? other.Latitude,
            Longitude = preferred.Longitude ?? other.Longitude,
            Series = preferred.Series ?? other.Series,
            YearBasis = preferred.YearBasis ?? other.YearBasis,
            Agency = preferred.Agency ?? other.Agency,
            Datum = preferred.Datum ?? other.Datum,
            Catchment = Merge(preferred.Catchment, other.Catchment),
            Tags =
                other.Tags is null || preferred.Tags is null
                    ? Content.Sorted(preferred.Tags ?? other.Tags)
                    : Content.Sorted(preferred.Tags.UnionBy(other.Tags, tag => tag.Key).ToDictionary()),
        };

    private static Catchment? Merge(Catchment? preferred, Catchment? other)
    {
        if ((preferred ?? other) is not { } catchment)
        {
            return null;
        }

        var donor = catchment.Donor ?? other?.Donor;
        var descriptors = (catchment.Descriptors ?? other?.Descriptors)?.OrderBy(each => each.Key, StringComparer.Ordinal);
        return catchment with { Donor = donor is "" ? null : donor, Descriptors = descriptors?.ToDictionary() };
    }

    /// <summary>
    /// The site's unit after the command. It cannot change once values, capacities or a declared model are stored in it.
    /// </summary>
    private static string? UnitOf(SiteState state, SiteDetails details, SiteImport command)
    {
        var stored = state.RiskState.Details.Unit;
        var holdsLevels =
            state.Record?.Count > 0 || state.RiskState is not { Assets.IsEmpty: true, Declared: null, Rating: null };
        if (holdsLevels && stored is not null && details.Unit != stored)
        {
            throw RefusedException.Conflict(
                "unit",
                $"Site {details.Id} holds values in {stored}, so its unit cannot become {details.Unit}. "
                    + "Give the unit with the observations, and they are converted."
            );
        }

        TextRules.CheckText(command.Unit, "unit");
        return details.Unit ?? Canonical(command.Unit);
    }

    private static SiteDetails WithSeries(SiteState state, SiteDetails details, SiteImport command)
    {
        if (state.Record is not { Count: > 0 } record)
        {
            return command.Observations.Count == 0
                ? details
                : details with
                {
                    Series = command.Series ?? details.Series ?? SeriesKind.Annual,
                    YearBasis = details.YearBasis ?? command.YearBasis,
                };
        }

        if (new[] { details.Series, command.Series }.FirstOrDefault(kind => kind is not null && kind != record.Kind) is { } other)
        {
            throw RefusedException.Conflict(
                "series",
                $"Site {details.Id} holds {Names.Of(record.Kind)} values, which cannot be mixed with {Names.Of(other)} ones. "
                    + "Use another site id for them."
            );
        }

        // Only annual values depend on where their source starts the year.
        var isAnnual = record.Kind == SeriesKind.Annual;
        var wanted = (isAnnual ? command.YearBasis : null) ?? details.YearBasis;
        if (wanted is not { } basis || basis == record.Basis)
        {
            return details with { YearBasis = wanted };
        }

        if (!isAnnual || state.RiskState.Details.YearBasis is not null || !HoldsUnder(record, basis))
        {
            throw RefusedException.Conflict(
                "yearBasis",
                $"Site {details.Id} is kept in {Names.Of(record.Basis)} years, "
                    + $"which cannot be mixed with {Names.Of(basis)} years."
            );
        }

        return details with
        {
            YearBasis = basis,
        };
    }

    private static bool HoldsUnder(ObservationRecord record, YearBasis basis)
    {
        var other = ObservationRecord.Empty(record.Kind, basis);
        try
        {
            return record.All.All(observation => other.Normalize(observation).Year == observation.Year);
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
