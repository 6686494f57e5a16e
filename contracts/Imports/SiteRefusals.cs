using Freeboard.Contracts.Sites;

namespace Freeboard.Contracts.Imports;

internal static class SiteRefusals
{
    /// <summary>A refusal of a site as a whole becomes a problem with the index -1, and does not hide the other sites'.</summary>
    public static async Task<ImportOutcome> AsProblemAsync(Func<Task<ImportOutcome>> call)
    {
        try
        {
            return await call();
        }
        catch (RefusedException refusal) when (refusal.Kind != Refusal.Unavailable)
        {
            var isRevisable = refusal is { Kind: Refusal.Conflict, Field: "meanSeaLevels" or "study" };
            var problem = new RowProblem(-1, refusal.Field ?? "site", refusal.Message, IsConflict: isRevisable);
            return new ImportOutcome { Problems = [problem] };
        }
    }
}
