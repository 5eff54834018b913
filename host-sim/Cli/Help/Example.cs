namespace SwarmRank.Cli.Help;

/// <param name="Arguments">What follows <c>swarmrank</c>. It begins with the command whose help shows it.</param>
internal sealed record Example(string Purpose, string Arguments)
{
    /// <summary>Where a newcomer starts.</summary>
    public static IReadOnlyList<Example> First { get; } =
    [
        new("Watch 16 virtual boards count and rank themselves on a lossy radio", "run --auto -n 16 --loss 10%"),
        new("The same in the browser, where a click breaks a board", "run --auto -n 16 --loss 10% --web"),
    ];

    public static IReadOnlyList<Example> All { get; } =
    [
        .. First,
        new("See a swarm heal after scripted faults", "run --scenario recovery --web"),
        new("Measure six settings, and save each trial", "run --auto -n 8,16 --loss 0,10%,30% --trials 20 --output radio.csv"),
        new("Boot the firmware on emulated boards", "run --on renode --auto -n 8"),
        new("List what ships with the tool", "export"),
        new("Start a profile for a board of your own", "export esp32-devkitc --output my-board.toml"),
        new("Read a scenario", "export recovery"),
        new("Do these swarms fit this board?", "budget -n 16,64,256 --board esp32-devkitc"),
        new("The largest swarm whose states fit 16 bits", "budget --max-bits 16"),
        new("Download the runtime that the emulator needs, and check the rest", "doctor --fetch"),
        new("Check what flashing this board needs", "doctor --board m5-atom"),
        new("Flash two boards that count themselves", "flash --board esp32-devkitc --wifi MyNetwork --port COM3 COM4"),
        new("See what would be done, and touch no board", "flash --board m5-atom --wifi Lab --port /dev/ttyUSB0 --dry-run"),
        new("An image to deploy with nanoff", "image --board stm32f429-discovery -n 8 --output swarm.bin"),
        new("One file with the runtime, for any ESP32 flasher", "image --board m5-atom --wifi Lab --merged --output swarm.bin"),
        new("Make a key, for --key-file on flash, image and watch", "key --output lab.key"),
        new("Find the swarm on this network, and show it in the browser", "watch --interface wlan0 --web"),
        new("In a script: exit with 0 once it is stable, or with 1 after a while", "watch --interface wlan0 --until-stable --limit 2min"),
        new("Restart two boards, and follow them until they are ranked", "monitor --port COM3 COM4 --reset --until-stable"),
        new("Time three sizes, and save each trial for report", "simulate -n 256,1024,4096 --trials 100 --output sweep.csv"),
        new("Compare two protocols from arbitrary states", "simulate -n 64 --protocol stable,burman --start random --trials 50"),
        new("Print a Slurm script that runs a sweep as 16 shards", "simulate -n 8192 --trials 200 --output big.csv --sbatch 16"),
        new("Write report.html", "report sweep.csv"),
        new("Compare two files, and keep the plots for a paper", "report sweep.csv radio.csv --output both.html --plots figures"),
        new("Join two shards", "merge part1.csv part2.csv --output sweep.csv"),
        new("All of the paper's sizes", "reproduce"),
        new("A quick look", "reproduce -n 128,256,512,1024 --trials 20 --output quick"),
        new("Check every configuration of three agents", "verify -n 3"),
        new("Look for slow starts where there are too many to check", "verify -n 16 --search"),
        new("The fastest constants for 16 boards whose states fit 9 bits", "tune -n 16 --max-bits 9"),
        new("Then type two states, such as: rank=1 phase=1,alive=5,coin=1", "step -n 6"),
    ];

    public static IEnumerable<Example> Of(string command) => All.Where(example => example.Arguments.Split(' ')[0] == command);
}
