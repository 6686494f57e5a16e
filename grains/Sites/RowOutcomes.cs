using Freeboard.Contracts;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;

namespace Freeboard.Grains.Sites;

/// <summary>Collects the outcome of each row of a batch, so that one answer can name every bad row.</summary>
internal sealed class RowOutcomes
{
    public int Added { get; set; }

    public int Unchanged { get; set; }

    public List<RowNote> Corrected { get; } = [];

    public List<RowNote> Skipped { get; } = [];

    public List<RowProblem> Problems { get; } = [];

    public List<string> Warnings { get; } = [];

    public List<string> OutOfScale { get; } = [];

    public void ForEach<T>(IReadOnlyList<T> rows, Action<int, T> decide)
    {
        for (var index = 0; index < rows.Count; index++)
        {
            try
            {
                RequireField.That(rows[index] is not null, "row", "must not be null");
                decide(index, rows[index]);
            }
            catch (RefusedException refusal)
            {
                Problems.Add(new RowProblem(index, refusal.Field ?? "row", refusal.Message, refusal.Kind == Refusal.Conflict));
            }
            catch (InvalidInputException error)
            {
                Problems.Add(new RowProblem(index, error.Field, error.Message, IsConflict: false));
            }
        }
    }

    public ImportOutcome ToOutcome() =>
        new()
        {
            Added = Added,
            Unchanged = Unchanged,
            Corrected = Corrected,
            Skipped = Skipped,
            Problems = Problems,
            Warnings = [.. OutOfScale, .. Warnings],
            OutOfScale = OutOfScale,
        };
}
