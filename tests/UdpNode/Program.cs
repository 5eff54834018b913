using System.Globalization;
using System.Net;
using SwarmRank.Core.Protocols;
using SwarmRank.Drivers;
using SwarmRank.Node;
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
using UdpRadio radio = new(everyone, new IPEndPoint(IPAddress.Loopback, 0), everyone);
StatusDesk desk = new();
NodeOptions options = new NodeSetup(new ProtocolChoice { Preset = constants }.Build(boards)) { SwarmId = swarmId, Pairing = Pairings.Parse(pairing) }.ToOptions(address);
(options.Storage, options.Observer) = (new FileStorage(savedRank), desk);
SwarmNode node = new(radio, options);
node.Logged += Console.Error.WriteLine;
node.Beat += desk.Answer;
node.Start();
desk.ReadQuestions();
node.Stop();
return 0;
