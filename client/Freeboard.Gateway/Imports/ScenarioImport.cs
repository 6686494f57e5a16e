using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Scenarios;
using Freeboard.Extremes;
using Freeboard.Formats;

namespace Freeboard.Gateway.Imports;

/// <summary>Checks the sea-level scenarios of an import's files against the stored scenarios, and stores them.</summary>
internal sealed class ScenarioImport(IGrainFactory grains, Origin origin, ImportRequest request)
{
    private readonly List<Scenario> accepted = [];

    public async Task CheckAsync(IReadOnlyList<NamedFile> files, ImportResult result)
    {
        var percentile = request.Percentile ?? SeaLevelScenario.Median;
        var holding = files.Where(file => file.Contents.SeaLevelScenarios.Count > 0).ToList();
        if (holding.Count == 0 && request.Percentile is null)
        {
            return;
        }

        if (holding is not [var file])
        {
            throw holding.Count == 0
                ? RefusedException.Invalid("percentile", "A percentile applies to NOAA's sea-level file, and there is none.")
                : RefusedException.Invalid("files", "Import one file of sea-level scenarios at a time.");
        }

        var published = file.Contents.SeaLevelScenarios.ToLookup(each => each.Percentile);
        if (!published.Contains(percentile))
        {
            var present = string.Join(", ", published.Select(group => group.Key).Order());
            throw RefusedException.Invalid("percentile", $"{file.Name} has the percentiles {present}, not {percentile}.");
        }

        var stored = await grains.Catalog().Scenarios(null);
        foreach (var scenario in published[percentile].Select(ScenarioOf))
        {
            Check(scenario, Array.Find(stored, each => each.Name == scenario.Name), new Place(file.Name, 1), result);
        }
    }

    public async Task StoreAsync()
    {
        foreach (var scenario in accepted)
        {
            await grains.Catalog().DefineScenario(scenario, origin);
        }
    }

    private static string Text(Scenario scenario) =>
        JsonSerializer.Serialize(scenario with { Version = 0 }, FreeboardJson.Compact);

    private Scenario ScenarioOf(SeaLevelScenario published)
    {
        var paths = published.Paths with { WithinKm = request.LinkWithinKm ?? published.Paths.WithinKm };
        var rise = new AddedPath
        {
            Local = paths,
            Unit = published.Unit,
            Rebase = true,
        };
        return new Scenario
        {
            Name = published.Name,
            Description = $"{published.Description} A site takes the nearest within {Figures.Number(paths.WithinKm)} km.",
            Adjustments = [new Adjustment { Hazard = Hazard.Tide, AddedPath = rise }],
        };
    }

    private void Check(Scenario scenario, Scenario? stored, Place place, ImportResult result)
    {
        var differs = stored is not null && Text(stored) != Text(scenario);
        if (differs)
        {
            var message = $"The scenario {scenario.Name} differs from the stored one, in its paths or in its distance.";
            if (!request.Revise)
            {
                result.Problems.Add(ImportProblem.At(place, "scenario", message) with { IsConflict = true });
                return;
            }

            result.Corrections.Add(ImportNote.At(place, message));
        }

        result.Scenarios += Tally.OfOne(stored is null, differs);
        result.ScenarioNames.Add(scenario.Name);
        accepted.Add(scenario);
    }
}
