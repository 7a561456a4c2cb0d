share = get_option('datadir')
install_data('m2doctor.bash', rename: 'm2doctor', install_dir: share / 'bash-completion/completions')
install_data('m2doctor.fish', install_dir: share / 'fish/vendor_completions.d')
install_data('_m2doctor', install_dir: share / 'zsh' / get_option('zsh_completions'))
