using Freeboard.Extremes;

namespace Freeboard.Formats;

/// <summary>A line of a file, or a row of a sheet, counted from 1.</summary>
public readonly record struct Place(string File, int Line)
{
    public FileFormatException Error(string message, string field = "file") => new(this, message, field);

    public override string ToString() => $"{File}, line {Line}";
}

/// <summary>A file that cannot be read without guessing. The field is the option that would settle it, if one would.</summary>
public sealed class FileFormatException(Place place, string problem, string field)
    : InvalidInputException(field, $"{place}: {problem}")
{
    public Place Place { get; } = place;

    public string Problem { get; } = problem;
}
