namespace Freeboard.Contracts;

/// <summary>Who sent a command, and why.</summary>
/// <param name="IdempotencyKey">A command that repeats a recent key is acknowledged without being applied again.</param>
public sealed record Origin(string By, string? Reason = null, string? IdempotencyKey = null)
{
    public void Check()
    {
        TextRules.CheckText(By, "by");
        TextRules.CheckText(Reason, "reason");
        TextRules.CheckText(IdempotencyKey, "Idempotency-Key");
    }
}
