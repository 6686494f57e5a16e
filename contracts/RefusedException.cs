namespace Freeboard.Contracts;

public enum Refusal
{
    Invalid,
    NotFound,
    Conflict,

    /// <summary>Overloaded, or the database is away. The same command may be sent again.</summary>
    Unavailable,
}

/// <summary>A command or question that was turned down, with a reason meant for the user.</summary>
[GenerateSerializer]
[Alias("refused")]
public sealed class RefusedException(Refusal kind, string? field, string message) : Exception(message)
{
    [Id(0)]
    public Refusal Kind { get; } = kind;

    [Id(1)]
    public string? Field { get; } = field;

    public static RefusedException Invalid(string field, string message) => new(Refusal.Invalid, field, message);

    public static RefusedException NotFound(string field, string message) => new(Refusal.NotFound, field, message);

    public static RefusedException Conflict(string field, string message) => new(Refusal.Conflict, field, message);

    public static RefusedException Unavailable(string message) => new(Refusal.Unavailable, null, message);
}
