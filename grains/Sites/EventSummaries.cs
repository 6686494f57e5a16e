using System.Text.Json;
using System.Text.Json.Nodes;
using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Events;
using Freeboard.Extremes.Series;

namespace Freeboard.Grains.Sites;

/// <summary>Events in a line of plain words.</summary>
internal static class EventSummaries
{
    /// <param name="before">The site before the event.</param>
    public static string Of(DomainEvent happened, SiteStanding before) =>
        happened switch
        {
            SiteRegistered registered => $"Registered {registered.Details.Name ?? registered.Details.Id}",
            SiteDescribed described => $"Details changed: {Differences(before.Details, described.Details)}",
            PortfolioJoined joined => $"Joined portfolio {joined.Portfolio}",
            ObservationsRecorded { Observations: [var only] } => $"Recorded {Of(only)} for {When(only)}",
            ObservationsRecorded { Observations: var many } =>
                $"Recorded {many.Count:N0} observations{(many.Min(Year) is { } first ? $", {first} to {many.Max(Year)}" : "")}",
            ObservationCorrected corrected => $"Corrected {When(corrected.Was)} from {Of(corrected.Was)} to {Of(corrected.Now)}",
            ObservationRetracted retracted => $"Retracted {Of(retracted.Was)} for {When(retracted.Was)}",
            MeanSeaLevelsRecorded recorded => $"Recorded the mean sea level of {recorded.Levels.Count:N0} years",
            MethodUpdated updated when updated.From == updated.To => $"Brought the regional estimate up to method {updated.To}",
            MethodUpdated updated => $"Moved from method {updated.From} to method {updated.To}",
            ModelSpecified => "Specified the model to fit",
            ParametersDeclared => "Declared the model's parameters",
            RegionalEstimateAdopted { Estimate: null } => "Dropped the regional estimate",
            RegionalEstimateAdopted adopted => $"Adopted the regional estimate of portfolio {adopted.Portfolio}",
            ModelFitted { Fit: var fit } => $"Fitted {fit.N:N0} values{(fit.HasTrend ? ", with a trend" : "")}",
            FitFailed failed => $"Could not be fitted: {failed.Failure}",
            AssetAdded added => $"Added asset {added.Asset.Id}",
            AssetChanged { Asset: var asset } =>
                $"Changed asset {asset.Id}: {Differences(before.FindAsset(asset.Id)?.Asset ?? new Asset(), asset)}",
            AssetRetired retired => $"Retired asset {retired.Asset}",
            CapacityFixed fixing =>
                $"Fixed the assumed capacity of {fixing.Asset} at {fixing.Level:G6} {before.Details.Unit}".TrimEnd(),
            RiskAssessed assessed => $"Assessed {assessed.AnnualProbabilities.Count:N0} assets for {assessed.Year}",
            ScenarioDefined { Scenario: var scenario } => $"Defined version {scenario.Version} of scenario {scenario.Name}",
            CovariateDefined { Covariate: var covariate } => $"Defined version {covariate.Version} of covariate {covariate.Name}",
            _ => EventKinds.Of(happened.GetType()),
        };

    public static string Of(Observation observation)
    {
        var value = observation.Value is { } first ? $"{first:G12}" : "no value";
        var paired = observation.Paired is { } second ? $" with {second:G12}" : "";
        var notes = string.Join(
            ", ",
            new[] { observation.Date, observation.Codes is { } codes ? $"code {codes}" : null }.OfType<string>()
        );
        return notes.Length > 0 ? $"{value}{paired} ({notes})" : value + paired;
    }

    /// <summary>The members that differ; empty if none does.</summary>
    public static string Differences<T>(T was, T now)
    {
        var (before, after) = (Members(was), Members(now));
        var differing = after.Where(member => !JsonNode.DeepEquals(member.Value, before[member.Key]));
        return string.Join(
            ", ",
            differing.Select(member => $"{member.Key} from {Show(before[member.Key])} to {Show(member.Value)}")
        );
    }

    private static JsonObject Members<T>(T value) => JsonSerializer.SerializeToNode(value, FreeboardJson.Options)!.AsObject();

    private static string Show(JsonNode? value) => value is JsonValue ? value.ToString() : value?.ToJsonString() ?? "none";

    private static int? Year(Observation observation) => observation.Year;

    private static string When(Observation observation) => observation.Year is { } year ? $"{year}" : "an unknown year";
}
