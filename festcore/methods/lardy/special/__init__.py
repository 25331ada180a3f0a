"""The paper's procedures beside the continuous beam. Each records its working and gives recorded values."""
