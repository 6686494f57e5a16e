using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Extremes;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;

namespace Freeboard.Gateway.Api;

/// <summary>Turns every error into RFC 9457 problem details that name the field at fault.</summary>
public sealed partial class Problems(RequestDelegate next, ILogger<Problems> logger)
{
    public static Task WriteAsync(HttpContext context, int status, string detail, string? field = null)
    {
        context.Response.StatusCode = status;
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "1";
        }

        var problem = new ProblemDetails
        {
            Type = "about:blank",
            Title = ReasonPhrases.GetReasonPhrase(status),
            Status = status,
            Detail = detail,
        };
        if (field is not null)
        {
            problem.Extensions["field"] = field;
        }

        return context.Response.WriteAsJsonAsync(problem, FreeboardJson.Compact, "application/problem+json");
    }

    /// <summary>The status, message and field that a client is told for an error.</summary>
    public static (int Status, string Detail, string? Field) Describe(Exception error) =>
        error switch
        {
            RefusedException refusal => (StatusOf(refusal.Kind), refusal.Message, refusal.Field),
            InvalidInputException invalid => (StatusCodes.Status400BadRequest, invalid.Message, invalid.Field),
            BadHttpRequestException { InnerException: JsonException json } => Describe(JsonErrors.Explain(json)),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message, null),
            _ when TransientErrors.IsTransientOrCancelled(error) => (
                StatusCodes.Status503ServiceUnavailable,
                "The service did not answer in time. It may be busy or restarting. It is safe to send the request again.",
                null
            ),
            _ => (
                StatusCodes.Status500InternalServerError,
                "Freeboard had an internal error. The server's log has the details.",
                null
            ),
        };

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: StatusCodes.Status400BadRequest })
            {
                QueryValues.Check(context);
            }

            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                var hint = status switch
                {
                    StatusCodes.Status413PayloadTooLarge => SizeLimit(context),
                    StatusCodes.Status415UnsupportedMediaType => "Is Content-Type set?",
                    _ => "/openapi/v1.json lists the routes.",
                };
                await WriteAsync(context, status, $"{ReasonPhrases.GetReasonPhrase(status)}. {hint}");
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client has gone, and there is nobody to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            var (status, detail, field) = Describe(error);
            if (status == StatusCodes.Status500InternalServerError)
            {
                LogFault(context.Request.Method, context.Request.Path, error);
            }

            var isTooLarge = status == StatusCodes.Status413PayloadTooLarge;
            await WriteAsync(context, status, isTooLarge ? SizeLimit(context) : detail, field);
        }
    }

    private static string SizeLimit(HttpContext context)
    {
        var bytes = context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize;
        return $"The body of this request may have at most {bytes >> 20:N0} MB ({bytes:N0} bytes). Send it in parts.";
    }

    private static int StatusOf(Refusal refusal) =>
        refusal switch
        {
            Refusal.Invalid => StatusCodes.Status400BadRequest,
            Refusal.NotFound => StatusCodes.Status404NotFound,
            Refusal.Conflict => StatusCodes.Status409Conflict,
            Refusal.Forbidden => StatusCodes.Status403Forbidden,
            _ => StatusCodes.Status503ServiceUnavailable,
        };

    [LoggerMessage(LogLevel.Error, "{Method} {Path} failed.")]
    private partial void LogFault(string method, PathString path, Exception error);
}
