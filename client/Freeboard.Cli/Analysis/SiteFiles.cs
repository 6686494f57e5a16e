using System.CommandLine;
using Freeboard.Cli.Files;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Series;
using Freeboard.Formats;

namespace Freeboard.Cli.Analysis;

/// <summary>Everything that turns a file of observations, and the flags about it, into sites ready to be fitted.</summary>
internal sealed class SiteFiles
{
    private readonly Argument<string> file = new("file") { Description = "Observations of one site or of many." };
    private readonly Option<string> sites = Flags.Of<string>(
        "--sites",
        "A table of sites, so that each is pooled with its neighbours."
    );
    private readonly ReadingOptions reading = new();
    private readonly SpecificationOptions specifying = new();
    private readonly CovariateOptions covariates = new();

    public void AddTo(Command command)
    {
        command.Add(file);
        specifying.AddTo(command);
        covariates.AddTo(command);
        command.Add(sites);
        reading.AddTo(command);
    }

    public (List<PooledSite> Sites, Dictionary<string, string?> Units) Read(ParseResult parsed)
    {
        var (specification, paths) = (specifying.Read(parsed), covariates.Read(parsed));
        if (paths.Keys.Except(specification.CovariateNames).FirstOrDefault() is { } unused)
        {
            throw new InvalidInputException(
                "covariate",
                $"Say what {unused} acts on: --location-covariates or --scale-covariates."
            );
        }

        var contents = DataFile.Read(parsed.GetRequiredValue(file), reading.Read(parsed));
        foreach (var warning in contents.Warnings)
        {
            Output.Message($"Warning: {warning}");
        }

        if (contents.Series.Count == 0)
        {
            throw new InvalidInputException(
                "file",
                $"{parsed.GetValue(file)} holds no observations; freeboard inspect shows what it holds."
            );
        }

        var described = (parsed.GetValue(sites) is { } table ? DataFile.Read(table) : contents).Sites.ToLookup(
            site => site.Item.Id,
            site => site.Item
        );
        return (
            [.. contents.Series.Select(series => SiteOf(series, described[series.Site].LastOrDefault(), specification, paths))],
            contents.Series.DistinctBy(series => series.Site).ToDictionary(series => series.Site, series => series.Unit)
        );
    }

    private static PooledSite SiteOf(
        ObservedSeries series,
        SiteDetails? details,
        ModelSpecification specification,
        Dictionary<string, YearPath> paths
    )
    {
        var request = new FitRequest
        {
            Record = ObservationRecord.Empty(series.Kind, series.Basis).With(series.Observations),
            Hazard = series.Hazard ?? details?.Hazard ?? Hazard.Other,
            Specification = specification,
            Covariates = paths,
        };
        return new PooledSite(
            series.Site,
            request,
            details?.Latitude ?? series.Details.Latitude,
            details?.Longitude ?? series.Details.Longitude
        );
    }
}
