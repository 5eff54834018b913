*** Settings ***
Documentation       One swarm of emulated boards, from power-on through a series of upsets. The cases run in order.
...                 renode-test swarm.robot --variable RUNTIME:/path/nanoCLR.bin --variable IMAGE:/path/image.bin --variable BOARDS:3
...                 Under "unshare --net", first bring loopback up with "ip link set lo up".
Suite Setup         Switch The Swarm On
Test Setup          No Operation
Test Teardown       No Operation

*** Variables ***
${BOARDS}           3
${SEED}             1
${BEAT}             0.05

*** Test Cases ***
Boards Should Rank Themselves On A Lossy Radio
    Wait Until Ranked
    ${encounters}=    Ask    swarm Encounters
    Should Be True    ${encounters} >= ${BOARDS}

The Leader Should Shine And The Others Count Their Ranks
    # A rank shows once it has held for 2 s. Rank r is r blinks of 0.4 s, then a rest of 1.5 s.
    Run For    2.1
    ${green}    ${red}=    Watch The LEDs    2 * (0.4 * ${BOARDS} + 1.5) + 0.1
    FOR    ${board}    IN RANGE    1    ${BOARDS} + 1
        ${rank}=    Ask    swarm Rank ${board}
        IF    ${rank} == 1
            Should Not Contain    ${green}[${board}]${red}[${board}]    .
        ELSE
            Should Match Regexp    ${green}[${board}]    \\.{20}(\\*{2,4}\\.{4,6}){${rank}}\\.{10}
            Should Not Contain    ${red}[${board}]    *
        END
    END

A Press Of The Button Should Upset A Board And The Swarm Recover
    ${before}=    Ask    swarm Rank 2
    Execute Command    gpioPortA.button Press    machine=board2
    FOR    ${step}    IN RANGE    20
        Run For    0.01
        ${after}=    Ask    swarm Rank 2
        IF    ${after} != ${before}    BREAK
    END
    Should Not Be Equal    ${after}    ${before}
    # Were a held button to count again and again, the swarm could not settle.
    Wait Until Ranked
    Execute Command    gpioPortA.button Release    machine=board2

A Board That Is Reset Should Get A Rank Again
    Execute Command    swarm PowerOff 1
    Execute Command    swarm PowerOn 1
    ${is_ranked}=    Ask    swarm IsRanked
    Should Not Be True    ${is_ranked}
    Wait Until Ranked

A Board Left Alone Should Complain In Red
    Execute Command    swarm SetGroup 1 1
    # It takes up to 7 s to miss the others, and complains 3 s later.
    Run For    10.5
    ${green}    ${red}=    Watch The LEDs    2
    Should Not Contain    ${green}[${1}]    *
    Should Match Regexp    ${red}[${1}]    \\*{12}
    ${status}=    Execute Command    swarm Status
    Should Contain    ${status}    hears 1 board, set up for ${BOARDS}

*** Keywords ***
Switch The Swarm On
    Setup
    Execute Command    $runtime = "${RUNTIME}"
    Execute Command    $image = "${IMAGE}"
    Execute Command    $boards = ${BOARDS}
    Execute Command    $seed = ${SEED}
    Execute Command    include "${CURDIR}/swarm.resc"
    Execute Command    swarm Loss 0.1

Ask
    [Arguments]    ${command}
    ${answer}=    Execute Command    ${command}
    RETURN    ${{${answer.strip()}}}

Run For
    [Arguments]    ${seconds}
    Execute Command    swarm Advance ${{round(${seconds} * 1e6)}}

Wait Until Ranked
    [Documentation]    Twice in a row, since an encounter may be half done at the first look.
    ${looks}=    Set Variable    ${0}
    WHILE    ${looks} < 2    limit=1000
        Run For    0.1
        ${is_ranked}=    Ask    swarm IsRanked
        ${looks}=    Evaluate    ${looks} + 1 if ${is_ranked} else 0
    END

Watch The LEDs
    [Documentation]    By board, a character for each beat of its green and of its red LED: * when lit, . when dark.
    [Arguments]    ${seconds}
    ${tables}=    Set Variable    ${EMPTY}
    FOR    ${step}    IN RANGE    round((${seconds}) / ${BEAT})
        Run For    ${BEAT}
        ${table}=    Execute Command    swarm Status
        ${tables}=    Catenate    ${tables}    ${table}
    END
    ${green}=    Column By Board    ${tables}    4
    ${red}=    Column By Board    ${tables}    5
    RETURN    ${green}    ${red}

Column By Board
    [Arguments]    ${tables}    ${column}
    ${rows}=    Evaluate    [[cell.strip() for cell in line.split('|')] for line in $tables.splitlines() if '|' in line]
    ${history}=    Create Dictionary
    FOR    ${board}    IN RANGE    1    ${BOARDS} + 1
        ${beats}=    Evaluate    ''.join('*' if row[${column}] == 'on' else '.' for row in $rows if row[1] == '${board}')
        Should Not Be Empty    ${beats}
        Evaluate    $history.update({${board}: '${beats}'})
    END
    Log    ${history}
    RETURN    ${history}
