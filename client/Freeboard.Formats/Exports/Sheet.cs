namespace Freeboard.Formats.Exports;

/// <summary>A table to be written. A cell is text, a number, an instant or null.</summary>
public sealed record Sheet(string Name, IReadOnlyList<string> Titles, IEnumerable<object?[]> Rows)
{
    public static Sheet Of<T>(string name, IEnumerable<T> items, params (string Title, Func<T, object?> Cell)[] columns) =>
        new(
            name,
            [.. columns.Select(column => column.Title)],
            items.Select(item => Array.ConvertAll(columns, column => column.Cell(item)))
        );

    public static Sheet OfFacts(string name, params (string Label, object? Value)[] facts) =>
        Of(name, facts, ("item", fact => fact.Label), ("value", fact => fact.Value));
}
