name: Preferential attachment report
description: From a network file to its attachment function, with checks.
create_dir: false
