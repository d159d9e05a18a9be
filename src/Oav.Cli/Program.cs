using System.Text;
using Oav.Cli;

Console.OutputEncoding = new UTF8Encoding(false);
return CommandLine.Run(args, Console.Out, Console.Error, interactive: !Console.IsErrorRedirected);
