using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using SwarmRank.Core;
using SwarmRank.Swarm.Live;

namespace SwarmRank.Web;

/// <summary>Answers the page's requests. docs/page.md lists them.</summary>
internal sealed class Routes(PageState state, Access access)
{
    private const string ContentPolicy = "default-src 'self'; img-src data:; frame-ancestors 'none'; base-uri 'none'; form-action 'none'";

    private static readonly Dictionary<string, string> TypesByExtension = new() { [".html"] = "text/html", [".css"] = "text/css", [".js"] = "text/javascript" };

    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>Null for a physical swarm, and while emulated boards boot.</summary>
    public LiveRun? Run { get; set; }

    public Task AnswerAsync(HttpContext context)
    {
        (HttpRequest request, HttpResponse response) = (context.Request, context.Response);
        response.Headers.CacheControl = "no-store";
        response.Headers.ContentSecurityPolicy = ContentPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        string path = request.Path.Value is null or "/" ? "/page.html" : request.Path.Value;
        return (request.Method, path) switch
        {
            _ when access.WhyNotWatch(request) is { } reason => Say(response, StatusCodes.Status403Forbidden, reason),
            (_, "/state" or "/control" or "/scenario.toml") when Access.WhyNotAsk(request) is { } reason => Say(response, StatusCodes.Status403Forbidden, reason),
            ("POST", "/control") => ControlAsync(request, response),
            (not "GET", _) or (_, "/control") => Say(response, StatusCodes.Status405MethodNotAllowed, "/control takes POST, and all else GET."),
            (_, "/state") => SendStateAsync(request, response),
            (_, "/scenario.toml") when Run is { } run => SendScenarioAsync(run, response),
            _ => SendFileAsync(path, response),
        };
    }

    private static Task Say(HttpResponse response, int status, string text)
    {
        response.StatusCode = status;
        response.ContentType = "text/plain; charset=utf-8";
        return response.WriteAsync(text);
    }

    private static async Task SendFileAsync(string path, HttpResponse response)
    {
        await using Stream? file = typeof(Routes).Assembly.GetManifestResourceStream(path);
        if (file is null)
        {
            await Say(response, StatusCodes.Status404NotFound, "There is nothing here. The page is at /.");
            return;
        }

        response.ContentType = $"{TypesByExtension[Path.GetExtension(path)]}; charset=utf-8";
        await file.CopyToAsync(response.Body);
    }

    private static async Task SendScenarioAsync(LiveRun run, HttpResponse response)
    {
        string scenario = await run.ScenarioAsync().WaitAsync(response.HttpContext.RequestAborted);
        response.Headers.ContentDisposition = "attachment; filename=scenario.toml";
        response.ContentType = "application/toml; charset=utf-8";
        await response.WriteAsync(scenario);
    }

    private Task SendStateAsync(HttpRequest request, HttpResponse response)
    {
        Run?.NoteViewer();
        long after = long.TryParse(request.Query["after"], CultureInfo.InvariantCulture, out long seen) ? seen : 0;
        return response.WriteAsJsonAsync(state.Describe(request.Query["run"], after, access.WhyNotDrive(request)), JsonOptions);
    }

    private async Task ControlAsync(HttpRequest request, HttpResponse response)
    {
        if (access.WhyNotDrive(request) is { } reason)
        {
            await Say(response, StatusCodes.Status403Forbidden, reason);
        }
        else if (!request.HasJsonContentType())
        {
            // No browser sends this type to another site without asking first, which a form would not.
            await Say(response, StatusCodes.Status415UnsupportedMediaType, "Send the order as application/json.");
        }
        else
        {
            (int status, string text) = await ObeyAsync(request);
            await Say(response, status, text);
        }
    }

    private async Task<(int Status, string Text)> ObeyAsync(HttpRequest request)
    {
        CancellationToken aborted = request.HttpContext.RequestAborted;
        try
        {
            Order order = await JsonSerializer.DeserializeAsync<Order>(request.Body, JsonOptions, aborted) is { } given && Enum.IsDefined(given.Action) ? given : throw new JsonException();
            await (Run ?? throw new InputException("This swarm can only be watched.")).ObeyAsync(order).WaitAsync(aborted);
            return (StatusCodes.Status200OK, "");
        }
        catch (JsonException)
        {
            string actions = string.Join(", ", Enum.GetNames<OrderKind>()).ToLowerInvariant();
            return (StatusCodes.Status400BadRequest, $$"""An order looks like {"action": "reboot", "board": 3}. The actions are {{actions}}.""");
        }
        catch (InputException refusal)
        {
            return (StatusCodes.Status409Conflict, refusal.Message);
        }
    }
}
