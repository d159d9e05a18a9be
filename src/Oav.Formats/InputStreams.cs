namespace Oav.Formats;

/// <summary>Opens the user's files, with errors that say what to do.</summary>
internal static class InputStreams
{
    public static FileStream Open(string path)
    {
        try
        {
            return File.OpenRead(path);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"There is no file {path}. Check the name; paths in an analysis are relative to the analysis file.", exception);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Directory.Exists(path) ? "It is a folder; name a file in it." : exception.Message;
            throw new InputException($"{path} cannot be read. {cause}", exception);
        }
    }

    public static TextReader OpenText(string path) => new StreamReader(Open(path));
}
