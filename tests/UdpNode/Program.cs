using System.Globalization;
using System.Net;
using SwarmRank.Core.Protocols;
using SwarmRank.Drivers;
using SwarmRank.Link;
using SwarmRank.UdpNode;

if (args is not [string constants, string pairing, _, _, _, _, string savedRank])
{
    Console.Error.WriteLine("Usage: SwarmRank.UdpNode CONSTANTS PAIRING BOARDS SWARM ADDRESS PORT FILE. Each line of input gets a line of status; its end stops the node.");
    return 2;
}

int[] numbers = [.. args[2..6].Select(text => int.Parse(text, CultureInfo.InvariantCulture))];
(int boards, int swarmId, int address, int port) = (numbers[0], numbers[1], numbers[2], numbers[3]);

// The loopback network's broadcast address: nothing leaves this machine.
IPEndPoint everyone = new(IPAddress.Parse("127.255.255.255"), port);
using UdpRadio radio = new(boards, everyone, new IPEndPoint(IPAddress.Loopback, 0), everyone);
ProcessBoard board = new(address, radio, new FileStorage(savedRank));
new ProcessLoop(radio, board).Run(new SwarmSettings(new ProtocolChoice { Preset = constants }.Build(boards).Rules, swarmId, Pairings.Parse(pairing)), board);
return 0;
