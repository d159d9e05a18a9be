namespace Oav.Formats;

/// <summary>Some text in a line, from one character up to another.</summary>
internal sealed record Word(string Text, int Start, int End)
{
    /// <summary>This and a word that starts no sooner, as one.</summary>
    public Word Join(Word next) =>
        new(Text == "" || next.Text == "" ? Text + next.Text : $"{Text} {next.Text}", Start, Math.Max(End, next.End));
}
