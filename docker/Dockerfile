# Build from the repository's root: docker build -f docker/Dockerfile -t freeboard .
FROM node:22-bookworm-slim AS node

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
# The build bundles the dashboard with npm.
COPY --from=node /usr/local/ /usr/local/
WORKDIR /source
COPY . .
RUN dotnet publish client/Freeboard.Cli -c Release --use-current-runtime -p:PublishReadyToRun=true -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
# A volume that is mounted here takes on this owner.
RUN install -d -o "$APP_UID" -m 700 /secrets
USER $APP_UID
EXPOSE 7420
ENTRYPOINT ["dotnet", "/app/freeboard.dll"]
CMD ["--help"]
