using Freeboard.Gateway.Access;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Freeboard.Gateway.Api;

/// <summary>What the OpenAPI document says beyond the routes' own signatures.</summary>
internal static class ApiDocument
{
    private const string Scheme = "bearer";

    public static void Describe(OpenApiOptions options)
    {
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new OpenApiInfo
                {
                    Title = "Freeboard",
                    Version = "1",
                    Description = "Natural-hazard risk across an infrastructure portfolio.",
                };
                document.Servers = [];
                document.Components ??= new OpenApiComponents();
                document.Components.SecuritySchemes = new Dictionary<string, IOpenApiSecurityScheme>
                {
                    [Scheme] = new OpenApiSecurityScheme
                    {
                        Type = SecuritySchemeType.Http,
                        Scheme = Scheme,
                        Description = "An API key or an OpenID Connect token.",
                    },
                };
                document.Security =
                [
                    new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] },
                ];
                return Task.CompletedTask;
            }
        );
        options.AddSchemaTransformer(
            (schema, context, _) =>
            {
                FiniteNumbers.Describe(schema, context.JsonTypeInfo.Type);
                return Task.CompletedTask;
            }
        );
        options.AddOperationTransformer(
            async (operation, context, cancellation) =>
            {
                var problem = await context.GetOrCreateSchemaAsync(typeof(ProblemDetails), cancellationToken: cancellation);
                context.Document!.AddComponent(nameof(ProblemDetails), problem);
                operation.Responses ??= [];
                operation.Responses["default"] = new OpenApiResponse
                {
                    Description =
                        "Problem details (RFC 9457). 'field' names what is at fault. After 429 or 503, wait for Retry-After.",
                    Content = new Dictionary<string, OpenApiMediaType>
                    {
                        ["application/problem+json"] = new()
                        {
                            Schema = new OpenApiSchemaReference(nameof(ProblemDetails), context.Document),
                        },
                    },
                };
                if (
                    AccessControl.NeedsWriter(
                        context.Description.HttpMethod,
                        context.Description.ActionDescriptor.EndpointMetadata
                    )
                )
                {
                    operation.Responses["403"] = new OpenApiResponse { Description = "The caller is not a writer." };
                }
            }
        );
    }
}
