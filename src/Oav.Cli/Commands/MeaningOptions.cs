using System.CommandLine;
using Newtonsoft.Json.Linq;
using Oav.Formats;

namespace Oav.Cli;

/// <summary>The options that overrule a guess at what the reports mean. Each is passed on as its key under <c>observations</c>.</summary>
internal sealed class MeaningOptions
{
    private readonly Command _command;
    private readonly List<(string Key, Func<Session, object?> Read)> _options = [];

    /// <summary>Adds the options to a command.</summary>
    public MeaningOptions(Command command)
    {
        _command = command;
        Add<double?>("trace", "The amount that T or 'trace' counts as. By default 0.", "AMOUNT");
        Add<bool?>("nonNegative", "Take every negative value as missing; or with 'false', as real.");
        Add<bool?>("allowDirections", "Average a column as numbers although it is named like a direction.");
        Add<bool?>("keepZeroPositions", "Keep stations at longitude 0 and latitude 0, however remote.");
        Add<bool?>("keepFlagged", "Keep the values that NOAA's CSV files flag as bad or not reported.");
        Add<bool?>("hourEnding", "Take each time as the end of its interval; or with 'false', as written.");
        Add<bool?>("localDates", "Take times with an offset as their local dates; or with 'false', convert them to UTC.");
        Add<int?>("roundMinutes", "Round the times to this many minutes; 0 keeps them as written.", "MINUTES");
    }

    /// <summary>Sets the keys of the options that were given.</summary>
    public void AddTo(JObject observations, Session session)
    {
        foreach ((string key, Func<Session, object?> read) in _options)
        {
            if (read(session) is { } value)
            {
                observations[key] = JToken.FromObject(value);
            }
        }
    }

    private void Add<T>(string key, string description, string? helpName = null)
    {
        var option = new Option<T>(SettingNames.Options.Option(key)) { Description = description, HelpName = helpName };
        _command.Options.Add(option);
        _options.Add((key, session => session.Get(option)));
    }
}
