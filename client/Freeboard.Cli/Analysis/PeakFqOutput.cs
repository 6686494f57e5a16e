using Freeboard.Cli.Terminal;
using Freeboard.Extremes;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Pooling;
using Freeboard.Formats;
using Freeboard.Formats.PeakFq;

namespace Freeboard.Cli.Analysis;

internal static class PeakFqOutput
{
    /// <param name="sites">Each with its fit, or with null if it has none.</param>
    public static void Write(string path, IEnumerable<(PooledSite Site, FittedModel? Fit)> sites)
    {
        var fitted = sites.Where(each => each.Fit?.Bulletin17c is not null).ToList();
        if (fitted.Count == 0)
        {
            throw new InvalidInputException("psf", "--psf needs --method bulletin17c.");
        }

        var files = new PeakFqFiles(Path.GetFileNameWithoutExtension(path), fitted[0].Site.Request.Specification.Bulletin17c);
        foreach (var (site, fit) in fitted)
        {
            files.Add(site.Site, site.Request, fit!.Bulletin17c!);
        }

        var peaksPath = Path.Combine(Path.GetDirectoryName(path) ?? "", files.PeaksName);
        OutputFile.Write(peaksPath, files.Peaks, "psf");
        OutputFile.Write(path, files.Specification, "psf");
        Output.Message($"Wrote {path} and {peaksPath}.");
    }
}
