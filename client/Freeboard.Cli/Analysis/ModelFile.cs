using System.Text.Json;
using System.Text.Json.Nodes;
using Freeboard.Cli.Terminal;
using Freeboard.Contracts;
using Freeboard.Extremes;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using Freeboard.Extremes.Risk;
using Freeboard.Formats;

namespace Freeboard.Cli.Analysis;

/// <summary>A declared model, a fit that <c>--save</c> wrote, or the JSON that <c>fit</c> printed for one site.</summary>
internal sealed record ModelFile(HazardModel Model, FittedModel? Fit)
{
    public static ModelFile Read(string path) =>
        JsonInput.ReadAnyShape(path, root =>
        {
            var content = root is JsonArray { Count: 1 } sites ? sites[0] : root;
            return content is JsonObject entry
                ? Of(entry)
                : throw new InvalidInputException("model", $"{path} must hold one model, or the fit of one site.");
        });

    public static void Save(string path, FittedModel fit) =>
        OutputFile.Write(path, JsonSerializer.Serialize(fit, FreeboardJson.Compact) + "\n", "save");

    /// <param name="level">The capacity that is being judged, if any.</param>
    public List<Caution> Cautions(Forecast forecast, double? level = null)
    {
        List<Caution> cautions = [.. Fit is null ? [] : FitCautions.Of(Fit, DateTime.UtcNow.Year), .. forecast.Cautions];
        if (Fit is not null && level is not null && FitCautions.OfCapacity(Fit, forecast, level.Value) is { } beyond)
        {
            cautions.Add(beyond);
        }

        return cautions;
    }

    public Forecast Under(Outlook outlook) => Fit is null ? Forecast.Of(Model, outlook) : Forecast.Of(Fit, outlook);

    private static ModelFile Of(JsonObject entry)
    {
        var isDeclared = entry["fit"] is null && entry["model"] is null;
        if (isDeclared)
        {
            var model = entry.Deserialize<HazardModel>(FreeboardJson.Strict)!;
            model.Validate();
            return new ModelFile(model, null);
        }

        var fit = (entry["fit"] ?? entry).Deserialize<FittedModel>(FreeboardJson.Strict)!;
        fit.Validate();
        return new ModelFile(fit.Model, fit);
    }
}
