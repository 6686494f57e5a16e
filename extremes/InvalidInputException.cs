namespace Freeboard.Extremes;

/// <summary>Input that cannot be used. The message says what would be valid.</summary>
public class InvalidInputException(string field, string message) : Exception(message)
{
    /// <summary>The JSON name of the field, or the option, at fault.</summary>
    public string Field { get; } = field;
}
